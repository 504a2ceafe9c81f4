from __future__ import print_function
class Plain(object):
    def __unicode__(self): return u"plain"
    def __str__(self): return self.__unicode__().encode("utf-8")
class Fancy(Plain):
    def __unicode__(self): return u"fancy " + super(Fancy, self).__unicode__()
class Encoded(object):
    def __repr__(self): return u"shown".encode("ascii")
class Same(object):
    def __str__(self): return "same"
    def __unicode__(self): return u"same"
print(str(Plain()), str(Fancy()), repr(Encoded()), str(Same()))
