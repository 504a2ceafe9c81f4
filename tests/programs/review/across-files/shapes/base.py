class Shape:
    def sides(self): return "shape"
    def __hash__(self): return 4
    def __nonzero__(self): return False
    def __iter__(self): return self
    def next(self): return 1
