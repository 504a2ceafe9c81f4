# rule: assignment
def area(): pass
area.__doc__ = "The %s." % "area"
print area.__doc__
# twin: another module reads the old text in between
import other
def area(): pass
other.show(area)
area.__doc__ = "The %s." % "area"
print area.__doc__
# file: other.py
def show(function): print function.__doc__

# rule: func-doc
def area(): "The area."
print area.func_doc
# twin: it is another module's object, with an attribute of that name
from other import area
print area.func_doc
# file: other.py
class Page(object):
    "A page."
    func_doc = "Its own."
area = Page()
