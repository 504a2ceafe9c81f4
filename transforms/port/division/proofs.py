# rule: integers
class Row(object):
    def __init__(self): self.width = 7
    def middle(self): return self.width / 2
print Row().middle()
# twin: a subclass in another module gives it a float
import other
print other.Fine().middle()
# file: row.py
class Row(object):
    def __init__(self): self.width = 7
    def middle(self): return self.width / 2
# file: other.py
from row import Row
class Fine(Row):
    def __init__(self): self.width = 7.0
