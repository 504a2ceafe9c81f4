import base64, csv, hashlib, os, pickle, struct, tempfile, zlib
from cStringIO import StringIO


def digest(name):
    return hashlib.sha1(name).hexdigest()[:6]


def to_text(value):
    return value.decode("utf-8")


handle, path = tempfile.mkstemp()
os.close(handle)
with open(path, "wb") as out:
    out.write("MAGIC" + "!")
    out.write(struct.pack("<2sH", "ok", 258))
with open(path, "rb") as source:
    data = source.read()
print data.startswith("MAGIC"), data[6:8] == "ok", ord(data[8]), struct.unpack("<H", "\x01\x02")
with open(path, "w") as out:
    pickle.dump([1], out)
print pickle.load(open(path))  # classport: ignore[text-and-bytes/pickle]
with open(path, "wb") as out:
    csv.writer(out).writerow(["a", 1])
print list(csv.reader(open(path, "rb")))
os.remove(path)
packed = StringIO()
packed.write(zlib.compress("abc"))
print len(zlib.decompress(packed.getvalue())), digest("x"), to_text("plain")
print "Basic " + base64.b64encode("u:p"), "hi".encode("base64").strip(), "a-b".translate(None, "-")
text = StringIO()
text.write("old")
text.truncate(0)
text.write("new")
print text.getvalue()
