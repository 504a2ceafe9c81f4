"""The codes on the shelves' labels."""

import hashlib


def check_digit(code, algorithm="md5"):
    digest = getattr(hashlib, algorithm)(code.encode("ascii")).digest()
    return ord(digest[0]) % 10
