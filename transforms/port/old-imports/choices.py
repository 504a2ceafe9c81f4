# rule: string-io
from StringIO import StringIO
def fill(sink):
    sink.write("abc")
buffer = StringIO()
fill(buffer)
print repr(buffer.getvalue())
# choice text: 'abc'
# choice bytes: b'abc'
