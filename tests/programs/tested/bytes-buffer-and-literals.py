import struct
from StringIO import StringIO

END = "\n"


def packed(name, *values):
    return getattr(struct, name)(*values)


class Log(object):
    def __init__(self):
        self.buffer = StringIO()

    def add(self, record):
        self.buffer.write(record + END)


log = Log()
getattr(log, "ad" + "d")(packed("pack", ">H", 65000))
print [ord(byte) for byte in log.buffer.getvalue()]
