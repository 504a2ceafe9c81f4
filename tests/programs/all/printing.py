import sys
from StringIO import StringIO

log = StringIO()
print >>log, "to", "a file"
print >>log
print >>log, "no end",
print >>log, "yet"
print repr(log.getvalue())
print
print ("a", "tuple")
print ("just"), ("two")
print("wide" if log else "narrow").upper()
print "tab\t", 1, 2
for n in 1, 2, 3:
    print n * 2,
print
for line in StringIO("x\ny\n").readlines():
    print line,
print "one", \
      "two"  # a comment
if log: print "inline"; print `1, 2`
print "%d%%" % 5,
print
print -1, [1][0], {1: 2}, (lambda: 3)()
print >> sys.stdout, 'last'
