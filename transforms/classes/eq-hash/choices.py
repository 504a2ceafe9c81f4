# rule: hash
class Point(object):
    def __eq__(self, other): return True
    def __ne__(self, other): return False
try: print hash(Point()) is not None
except TypeError: print "unhashable"
# choice same-hash: True
# choice unhashable: unhashable
# rule: inequality
class Point(object):
    def __eq__(self, other): return True
print Point() != Point()
# choice identity: True
