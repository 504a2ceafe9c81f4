from . import base
Root = base.Shape
class Named(Root): pass
class Modern(object): pass
