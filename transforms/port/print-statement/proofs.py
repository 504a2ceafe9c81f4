# rule: print
line = "a"
print line, 1
# twin: another module gives a string that ends its line
from other import line
print line, 1
# file: other.py
line = "a\n"
