import kit.tools
from kit import queue

print kit.tools.run(), queue.NAME
