# rule: input
import io, sys
sys.stdin = io.StringIO(u"010\n")
print input() + 1
# choice number: 11
# rule: file
import sys
kind = file
print isinstance(kind, type)
# choice type: True
# choice open: False
