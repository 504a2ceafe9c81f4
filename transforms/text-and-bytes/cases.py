# case: bytes that are given to bytes
import hashlib, struct
hashlib.md5(struct.pack("i", 1))
hashlib.md5(text.encode("utf-8"))

# case: an encode of the project's own
x = encoder.encode(value) == "\x01"

# case: a value of unknown type
# expect: manual
import zlib
def f(data): return zlib.compress(data)

# case: a hash of an unknown value
# expect: review
import hashlib
def f(data): return hashlib.md5(data)
# after:
import hashlib
def f(data): return hashlib.md5(data.encode() if isinstance(data, str) else data)

# case: an unknown value that is decoded
# expect: review
def f(name):
    name = name.decode("utf-8")
# after:
def f(name):
    if isinstance(name, bytes):
        name = name.decode("utf-8")

# case: a test for encoded strings
# expect: review
def f(x):
    if isinstance(x, str):
        return x.decode("utf-8")
# after:
def f(x):
    if isinstance(x, bytes):
        return x.decode("utf-8")

# case: a test for iterables
# expect: review
x = hasattr(y, "__iter__")
# after:
x = hasattr(y, "__iter__") and not isinstance(y, (str, bytes))

# case: the suffix of a long
# expect: manual
x = hex(n)[2:-1]

# case: a file that is unpacked is binary
# expect: review
import struct
def f(source):
    if source.read(2) != "TZ": return
    return struct.unpack("l", source.read(8))
# after:
import struct
def f(source):
    if source.read(2) != b"TZ": return
    return struct.unpack("l", source.read(8))

# case: bad digits are a ValueError
# expect: review
try:
    data = text.decode("hex")
except TypeError:
    pass
# after:
try:
    data = bytes.fromhex(text)
except (TypeError, ValueError):
    pass

# case: a file whose content is decoded
# expect: review
text = open(name).read().decode("utf-8")
# after:
text = open(name, "rb").read().decode("utf-8")

# case: text that was made a native string
# expect: review, review
def f(name, label):
    if isinstance(name, unicode):
        name = name.encode()
    return name, label.encode("ascii", "replace")
# after:
def f(name, label):
    return name, label.encode("ascii", "replace").decode()

# case: encoded text in a native literal
# expect: review
name = "caf\xc3\xa9"
name.decode("utf-8")
# after:
name = b"caf\xc3\xa9"
name.decode("utf-8")

# case: bytes that are printed
# expect: review
import base64
print base64.b64decode(text)
# after:
import base64
print base64.b64decode(text).decode()
