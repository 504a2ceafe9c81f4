from __future__ import print_function
scale = 100
class Grid(object):
    scale = 2
    rows = [1, 2]
    cells = [row * column * scale for row in rows for column in rows]
    lazy = list(n * scale for n in rows)
    squares = [n * n for n in rows]
    del n
class Text(str):
    def __init__(self, text, note):
        str.__init__(self, text)
        self.note = note
    def __new__(cls, text, note): return str.__new__(cls, text)
print(Grid.cells, Grid.lazy, Grid.squares, Text("a", "b").note)
