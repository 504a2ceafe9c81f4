# case: a __str__ that encodes the text only on Python 2
import sys
class A(object):
    def __unicode__(self): return u"a"
    def __str__(self):
        text = self.__unicode__()
        return text.encode("utf-8") if sys.version_info[0] == 2 else str(text)

# case: two methods with the same text, and a caller of the old one
class A(object):
    def __unicode__(self): return u"a"
    def __str__(self): return "a"
A().__unicode__()

# case: a __str__ that adds to the text of __unicode__
# expect: manual
# message: that different method
class A(object):
    def __unicode__(self): return u"a"
    def __str__(self): return "<%s>" % self.__unicode__()

# case: text that is encoded on the way, and not as the result
class A(object):
    def __repr__(self):
        self.log.write(self.name.encode("utf-8"))
        return "A"

# case: a field of self in the text
# expect: review
class A:
 def __unicode__(s): return '{0.n}'.format(s)
# after:
class A:
 def __str__(s): return '{0.n}'.format(s)

# case: an inherited text in unicode(str(s))
# expect: manual
# message: call itself
class A(Exception):
 def __unicode__(s): return unicode(str(s))

# case: an inherited text in '<{0}>'.format(s)
# expect: manual
# message: call itself
class A(Exception):
 def __unicode__(s): return '<{0}>'.format(s)

# case: an inherited text in s.__str__().decode()
# expect: manual
# message: call itself
class A(Exception):
 def __unicode__(s): return s.__str__().decode()

# case: an inherited text in u'!' + '<%s>' % (s,)
# expect: manual
# message: call itself
class A(Exception):
 def __unicode__(s): return u'!' + '<%s>' % (s,)

# case: a repr in the text
# expect: review
class A:
 def __unicode__(s): return '%r' % s
# after:
class A:
 def __str__(s): return '%r' % s

# case: one method under both names
class A:
 def __unicode__(s): pass
 __str__ = __unicode__

# case: an encode of its own
class A:
 def encode(s): pass
 def __str__(s): return s.encode()

# case: two that differ
# expect: manual
# message: different
class A:
 def __unicode__(s): return 'a'
 def __str__(s): return 'b'

# case: a __str__ that is given arguments
# expect: manual
# message: different
class A:
 def __str__(s, e='utf8'): pass
 def __unicode__(s): return s.__str__(None)

# case: a mixin
# expect: review
class A:
 def __str__(s): return unicode(s).encode('utf8')
# after:
class A:
 pass

# case: a __str__ that gives hex digits
class Id(object):
    def __str__(self):
        return self.raw.encode("hex")

# case: a class is given two different functions for its text
# expect: manual
def install(cls):
    def __str__(self): return "native"
    def __unicode__(self): return u"text"
    setattr(cls, "__str__", __str__)
    setattr(cls, "__unicode__", __unicode__)

# case: bytes from the library, and from a helper
# expect: review, review, manual
import struct, xml.etree.ElementTree as ET
def encoded(text): return text.encode("utf-8")
class Note(object):
    def __str__(self): return ET.tostring(self.node)
    def __repr__(self): return encoded(self.title)
class Packet(object):
    def __str__(self): return struct.pack("B", 1)
# after:
import struct, xml.etree.ElementTree as ET
def encoded(text): return text.encode("utf-8")
class Note(object):
    def __str__(self): return ET.tostring(self.node).decode()
    def __repr__(self): return encoded(self.title).decode()
class Packet(object):
    def __str__(self): return struct.pack("B", 1)

# case: the method of a standard exception, and str() through a helper
# expect: review, review, manual
class Failure(Exception):
    def __unicode__(self): return u"Failed: " + Exception.__unicode__(self)
class Field(object):
    def markup(self): return str(self)
    def __unicode__(self): return u"[%s]" % self.markup()
# after:
class Failure(Exception):
    def __str__(self): return u"Failed: " + Exception.__str__(self)
class Field(object):
    def markup(self): return str(self)
    def __unicode__(self): return u"[%s]" % self.markup()

# case: __str__ as a second name for a method that encodes
# expect: manual
class Page(object):
    def render(self): return self.text.encode("utf-8")
    __str__ = render
