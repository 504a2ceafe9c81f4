import zlib


def kind(data):
    if data[:2] == "MZ":
        return "program"
    return "other"


unpack = getattr(zlib, "de" + "compress")
print kind(unpack(zlib.compress(b"MZ..")))
