# rule: future
# from: 3
# runs: 3
# flag: --drop-2
from __future__ import division, print_function
print(1 / 2, __doc__)
# twin: another module takes the name
# from: 3
# runs: 3
# flag: --drop-2
import other
print(other.division.optional[0])
# file: other.py
from __future__ import division
# rule: prefix
# from: 3
# runs: 3
# flag: --drop-2
print(ascii(u"\u20ac"))
# twin: it follows an empty string
# from: 3
# runs: 3
# flag: --drop-2
print(""u"a")
# rule: coding
# from: 3
# runs: 3
# flag: --drop-2
# coding: utf-8
print(len("é"))
# twin: the encoding matters
# from: 3
# runs: 3
# flag: --drop-2
# coding: latin-1
print(len("é"))
