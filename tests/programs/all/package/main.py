import kit.tools
from kit import queue

print kit.tools.run(), queue.NAME

import kit.deep
print kit.deep.load("leaf").__name__
