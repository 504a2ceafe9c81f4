# rule: string-io
from StringIO import StringIO
def fill(sink):
    sink.write("abc")
buffer = StringIO()
fill(buffer)
print repr(buffer.getvalue())
# choice text: 'abc'
# choice bytes: b'abc'
# rule: relative
import os, sys
sys.path.append(os.path.dirname(os.getcwd()))
print __import__(os.path.basename(os.getcwd()) + ".rates", fromlist=["*"]).zones.__package__ != ""
# file: __init__.py
# file: rates.py
import zones
# file: zones.py
# choice package: True
