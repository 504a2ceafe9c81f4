# rule: number-text
print oct(15), oct(0)
# choice as-before: 017 0
# rule: number-text
print hex(255L)[2:-1]
# choice no-cut: ff
# rule: unknown
import subprocess
output = subprocess.check_output(["printf", "1.2"])
globals()["last"] = output
print repr(output), output == ""
# choice text: '1.2' False
# choice bytes: b'1.2' False
# rule: meeting
import binascii, textwrap, zlib
record = zlib.decompress(binascii.unhexlify("789c4b4c4a0600024d0127"))
def describe():
    return textwrap.fill(record)
print repr(record), ord(record[0]) + 1, record == "abc"
# choice text: 'abc' 98 True
# choice bytes: b'abc' 98 True
# rule: encode
import hashlib
def digest(names):
    return hashlib.md5(names.get("user", u"nobody")).hexdigest()[:6]
print globals()["digest"]({"user": "ann"})
# choice text: 7e0d7f
# rule: decode
import os
print os.environ.get("MISSING", globals()["__name__"]).strip().decode("utf-8")
# choice text: __main__
# rule: pickle
import pickle
with open("old.pickle", "wb") as old:
    old.write(b"S'caf\\xc3\\xa9'\n.")
with open("old.pickle", "rb") as old:
    name = pickle.load(old)
print type(name).__name__, len(name)
# choice latin-1: str 5
# choice utf-8: str 4
# choice bytes: bytes 5
