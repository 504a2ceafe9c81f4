"""As much of zope.interface as the proofs use."""

import sys


def implements(*interfaces):
    if sys.version_info[0] > 2:
        raise TypeError("Class advice is impossible in Python 3.")
    sys._getframe(1).f_locals["__implemented__"] = interfaces


def implementer(*interfaces):
    def declare(cls):
        cls.__implemented__ = interfaces
        return cls

    return declare
