# case: a text that is copied after a loop has set it
def g(): "Old"
ALL = [g]
def f(): pass
for it in ALL: it.__doc__ = "New"
f.__doc__ = g.__doc__

# case: a tuple as the text
def f(): pass
f.__doc__ = "one", "two"

# case: a computed text that reads a parameter
def f(name):
    "Greets %s." % name
    return name

# case: the function inside a method that a decorator made
@bound_to(registry)
def f(): pass
f.__func__.__doc__ = TEXT

# case: a name bound in between
def f(): pass
X = 1
f.__doc__ = X

# case: a value that names its target
def f(): pass
f.__doc__ = f.__name__

# case: text that is read in between
def f(): 'a'
old = f.__doc__
f.__doc__ = 'b'

# case: text that is read through an alias
def f(): 'a'
g = f
old = g.__doc__
f.__doc__ = 'b'

# case: an item set in between
d = {}
def f(): pass
d['k'] = 'v'
f.__doc__ = d['k']

# case: a source whose text is set in between
import m
def f(): pass
m.g.__doc__ = 'x'
f.__doc__ = m.g.__doc__

# case: a function that reads a later name
def make(): return X
def f(): pass
X = 'a'
f.__doc__ = make()

# case: a return in between
def outer(x):
 def f(): pass
 if x: return f
 f.__doc__ = x

# case: a name that the class hides
X = 'a'
class A:
 X = 'b'
 def m(self): pass
A.m.__doc__ = X

# case: a default for None
def f(): pass
f.__doc__ = (f.__doc__ or '') + 'x'

# case: text that a property has copied
class A:
 def f(s): 'a'
 p = property(f)
 f.__doc__ = 'b'

# case: a name that a call in between binds
def bump():
 global X
 X = 'b'
def f(): pass
bump()
f.__doc__ = X

# case: the module's own text
class A:
 def m(s): pass
A.m.__doc__ = __doc__

# case: a decorator that may have handed it out
# options: {"docHelper":"p"}
# expect: review
@keep
def f(): 'a'
show()
f.__doc__ = 'b'
# after:
from p import _doc


@_doc('b')
@keep
def f(): 'a'
show()

# case: one of two definitions
if x:
 def f(): pass
else:
 def f(): pass
f.__doc__ = 'a'

# case: func_doc on Python 3
# from: 3
def f(): pass
f.func_doc = 'a'

# case: func_doc that is read
# expect: review
print(f.func_doc)
# after:
print(f.__doc__)

# case: a literal as a docstring
# options: {"docLiterals":"docstring"}
# expect: safe
def f(): pass
f.__doc__ = 'Text.'
# after:
def f():
    """Text."""
    pass

# case: a shared helper
# options: {"docHelper":"pkg.docs"}
# expect: safe
import os
def f(): pass
f.__doc__ = os.name
# after:
import os
from pkg.docs import _doc
@_doc(os.name)
def f(): pass

# case: a list that a call in between may change
# options: {"docHelper":"p"}
# expect: review
from m import _doc as d, names, add
def f(): pass
add()
f.__doc__ = str(names)
# after:
from m import _doc as d, names, add
from p import _doc as _doc2
@_doc2(str(names))
def f(): pass
add()

# case: a star import between the two
def f(): pass
from texts import *
f.__doc__ = TEXT

# case: an assignment beside one to the name stays
def wrap(function):
    def wrapper(): pass
    wrapper.__name__ = function.__name__
    wrapper.__doc__ = function.__doc__
    return wrapper

# case: an assignment under the same if as its definition
# expect: safe, safe
TEXT = "Area."
if TEXT:
    def area(): pass
    area.__doc__ = TEXT
else:
    def area(): pass
    area.__doc__ = "None."
# after:
def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


TEXT = "Area."
if TEXT:
    @_doc(TEXT)
    def area(): pass
else:
    @_doc("None.")
    def area(): pass

# case: a docstring is cut at indented text
# expect: manual
import re
def options(function):
    text = function.__doc__
    return text.split("\n    Options")[1], re.search("^    (.*)", text), text.split("Options")

# case: a module that goes through its own names
# expect: review
def f(): pass
f.__doc__ = "a" + "b"
names = list(globals())
# after:
def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


@_doc("a" + "b")
def f(): pass
names = list(globals())

# case: a compiled pattern that waits for indentation
# expect: manual
import re
OPTION = re.compile("\n    -")
def options(function):
    return OPTION.split(function.__doc__)

# case: updates under a test for `python -OO`
# expect: safe, safe
def area():
    """Area in %s."""
if area.__doc__ is not None:
    area.__doc__ %= "m"
if area.__doc__:
    area.__doc__ += " Never negative."
# after:
def _doc(text=None, update=None):
    """Set the docstring of what this decorates, or update it if it has one."""
    def decorate(target):
        if update is None:
            target.__doc__ = text
        elif target.__doc__ is not None:
            target.__doc__ = update(target.__doc__)
        return target
    return decorate


@_doc(update=lambda doc: doc + " Never negative.")
@_doc(update=lambda doc: doc % "m")
def area():
    """Area in %s."""

# case: a new text under a test for the old one
def area():
    """Area."""
if area.__doc__:
    area.__doc__ = "Size."

# case: comments move with the text that they are about
# expect: safe, safe
def a():
    pass
    # The end of a.

# Translators: the first.
a.__doc__ = _("Pauses the "
              "track.")

def b(): pass
b.__doc__ = (  # Translators: the second.
    "Stops."
)
# after:
def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


# Translators: the first.
@_doc(_("Pauses the "
        "track."))
def a():
    pass
    # The end of a.

# Translators: the second.
@_doc("Stops.")
def b(): pass

# case: a backslash is not needed in the decorator
# expect: safe
def f(): pass
f.__doc__ = "one " \
            "two %d" % 3
# after:
def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


@_doc("one "
      "two %d" % 3)
def f(): pass

# case: a function that makes the new text of the old one
# expect: review
def fill(text): return text.upper()
def f():
    "a"
f.__doc__ = fill(f.__doc__)
# after:
def _doc(text=None, update=None):
    """Set the docstring of what this decorates, or update it if it has one."""
    def decorate(target):
        if update is None:
            target.__doc__ = text
        elif target.__doc__ is not None:
            target.__doc__ = update(target.__doc__)
        return target
    return decorate


def fill(text): return text.upper()
@_doc(update=fill)
def f():
    "a"

# case: a function that is given no text is not skipped
def fill(text): return text or "none"
def f(): pass
f.__doc__ = fill(f.__doc__)

# case: a template that the decorator changes
# expect: review
from other import logged, TEXTS
@logged
def f(): pass
f.__doc__ = TEXTS["f"]
# after:
from other import logged, TEXTS


def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


@_doc(TEXTS["f"])
@logged
def f(): pass
# file: other.py
TEXTS = {}
def logged(function):
    TEXTS[function.__name__] = "a"
    return function

# case: the helper does not part an import from the call that sets it up
# expect: safe
import addon
addon.init()

def f(): pass
f.__doc__ = "a"
# after:
import addon
addon.init()


def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


@_doc("a")
def f(): pass

# case: the helper goes below all imports
# expect: safe
import sys
WIDE = sys.maxsize > 2 ** 32
try:
    import os
except ImportError:
    os = None

LIMIT = 3
def f(): pass
f.__doc__ = "a"
# after:
import sys
WIDE = sys.maxsize > 2 ** 32
try:
    import os
except ImportError:
    os = None


def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


LIMIT = 3
@_doc("a")
def f(): pass

# case: a template under a decorator that cannot reach it
# expect: safe
from other import logged, TEMPLATE
TEXTS = {"f": "a %s"}
@logged
def f(): pass
f.__doc__ = TEXTS["f"] % TEMPLATE
# after:
from other import logged, TEMPLATE
TEXTS = {"f": "a %s"}


def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


@_doc(TEXTS["f"] % TEMPLATE)
@logged
def f(): pass
# file: other.py
TEMPLATE = "b"
def logged(function):
    return function

# case: a decorator from another package cannot reach the module's own table
# expect: safe
from elsewhere import traced
TEXTS = {"f": "Text"}
@traced
def f(): pass
f.__doc__ = TEXTS["f"]
# after:
from elsewhere import traced
TEXTS = {"f": "Text"}


def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


@_doc(TEXTS["f"])
@traced
def f(): pass

# case: an import in between may change the table
# expect: review
# message: does not change the value
TEXTS = {"f": "Text"}
def f(): pass
import plugins
f.__doc__ = TEXTS["f"]
# after:
def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


TEXTS = {"f": "Text"}
@_doc(TEXTS["f"])
def f(): pass
import plugins

# case: a module that asks its globals for one name does not see the helper
# expect: safe
DEBUG = globals().get("DEBUG")
def f(): pass
f.__doc__ = "Text"
# after:
def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


DEBUG = globals().get("DEBUG")
@_doc("Text")
def f(): pass

# case: a function that is looked up and called in between may change the table
# expect: review
# message: does not change the value
import plugins
TEXTS = {"f": "Text"}
def f(): pass
getattr(plugins, "load")()
f.__doc__ = TEXTS["f"]
# after:
import plugins
TEXTS = {"f": "Text"}


def _doc(text):
    """Set the docstring of what this decorates."""
    def decorate(target):
        target.__doc__ = text
        return target
    return decorate


@_doc(TEXTS["f"])
def f(): pass
getattr(plugins, "load")()
