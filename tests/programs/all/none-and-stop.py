import cgi
import urllib2


class Sorted(object):
    def __init__(self):
        self.last = None

    def add(self, key):
        if key <= self.last:
            raise ValueError(key)
        self.last = key


def level(value):
    if 0 <= value <= 3:
        return "low"
    if value is None:
        return "unset"
    return "high"


def latest(first=None, second=None):
    return max(first, second), min(first, second)


def pairs(items):
    while True:
        try:
            yield next(items), next(items)
        except StopIteration:
            print "ended"
            raise


keys = Sorted()
keys.add(1)
keys.add(2)
print keys.last, level(None), level(2), level(7)
print latest(), latest(1), latest(1, 2)
print list(pairs(iter([1, 2, 3])))
for header in ('Text/HTML; Charset="utf-8"', "text/plain", " ;plural=(n != 1)"):
    print cgi.parse_header(header)
request = urllib2.Request("http://example.org/a?b")
print request.has_data(), request.get_host(), request.get_selector()
