class Named(object):
    def __init__(self, name, bases, namespace):
        self.name = name


class Counted(object):
    def __init__(self, name, bases, namespace):
        self.count = len(bases)


class Plain(object):
    __metaclass__ = Named


class Mapping(dict):
    __metaclass__ = Named


class Root(object):
    __metaclass__ = Counted


print([Plain.name, Mapping.name, Root.count])
