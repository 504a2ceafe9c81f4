# rule: argument
import hashlib
class Signer(object):
    def __init__(self): self.digest = hashlib.md5()
    def sign(self): self.digest.update("end")
signer = Signer()
signer.sign()
print signer.digest.hexdigest()
# twin: a subclass in another module gives it a set
import other
signer = other.Letters()
signer.sign()
print sorted(signer.digest)
# file: signer.py
import hashlib
class Signer(object):
    def __init__(self): self.digest = hashlib.md5()
    def sign(self): self.digest.update("end")
# file: other.py
from signer import Signer
class Letters(Signer):
    def __init__(self): self.digest = set()

# rule: rewind
# flag: --unsafe
from cStringIO import StringIO
buffer = StringIO()
buffer.write("text")
buffer.reset()
print buffer.read()
# twin: the class is another module's
from other import StringIO
buffer = StringIO()
buffer.write("text")
buffer.reset()
print buffer.read()
# file: other.py
class StringIO(object):
    def write(self, text): self.text = text
    def reset(self): self.text = "own"
    def read(self): return self.text
