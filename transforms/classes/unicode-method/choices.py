# rule: method
class Name(object):
    def __unicode__(self): return u"text"
    def __str__(self): return b"raw"
try: print unicode(Name()), bytes(Name()).decode()
except TypeError: print [name for name in vars(Name) if "bytes" in name or "unicode" in name]
# choice bytes: text raw
# rule: method
class Name(object):
    def __unicode__(self): return u"old"
    def __str__(self): return "new"
print unicode(Name())
# choice old: old
# choice new: new
# rule: method
class Failure(Exception):
    def __unicode__(self): return u"failed: " + str(self)
print str(Failure("cause"))
# choice delete: cause
# rule: dormant
# from: 3
class Name:
    def __unicode__(self): return "text"
print(str(Name()) == "text", len([name for name in vars(Name) if "unicode" in name]))
# choice rename: True 0
# choice delete: False 0
