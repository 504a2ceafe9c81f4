"""As much of six as the proofs use."""

text_type = type(u"")
string_types = (text_type,)


def iteritems(mapping):
    return iter(mapping.items())


def with_metaclass(meta, *bases):
    return meta("Base", bases, {})


def add_metaclass(meta):
    return lambda cls: meta(cls.__name__, cls.__bases__, {k: v for k, v in vars(cls).items() if k not in ("__dict__", "__weakref__")})


def python_2_unicode_compatible(cls):
    return cls


class Iterator(object):
    def next(self):
        return self.__next__()
