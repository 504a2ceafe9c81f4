import struct
from cStringIO import StringIO

HEADER = struct.Struct(">4scH")
pack_count = struct.Struct(">H").pack


def varint(number):
    data = ""
    while number > 0x7F:
        data += chr(number & 0x7F | 0x80)
        number >>= 7
    return data + chr(number)


class Writer(object):
    MARK = "\xca\xfe"

    def __init__(self, stream):
        self.stream = stream

    def header(self, kind):
        self.stream.write(HEADER.pack("DATA", kind, 2))
        self.stream.write(self.MARK)

    def numbers(self, numbers):
        write = self.stream.write
        write(pack_count(len(numbers)))
        for number in numbers:
            write(varint(number))
        write("END")


def read(stream):
    magic, kind, version = HEADER.unpack(stream.read(HEADER.size))
    if magic != "DATA" or stream.read(2) != Writer.MARK:
        raise ValueError("not a data file")
    rest = stream.read()
    print kind + "!", version, rest.endswith("END")
    print [byte for byte in map(ord, rest[:-3])]


buffer = StringIO()
writer = Writer(buffer)
letter = "n"
writer.header(letter)
writer.numbers([1, 300, 70000])
buffer.seek(0)
read(buffer)
