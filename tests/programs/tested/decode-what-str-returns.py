import binascii


class Key(object):
    def __init__(self, form):
        self.text = getattr(binascii, form)(b"\x01\x02")

    def __str__(self):
        return self.text


key = Key("hexlify")
print "key %s" % key
