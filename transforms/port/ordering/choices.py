# rule: mixed-items
print sorted([2, None, 1]), max([2, None])
# choice none-first: [None, 1, 2] 2
# choice none-last: [1, 2, None] None
# rule: mixed-items
rows = [("b", None), ("b", 1), ("a", 2)]
rows.sort()
print rows
# choice none-first: [('a', 2), ('b', None), ('b', 1)]
# choice none-last: [('a', 2), ('b', 1), ('b', None)]
# rule: mixed-items
print sorted(["a", 10, 9])
# choice by-type: [9, 10, 'a']
# choice as-text: [10, 9, 'a']
# rule: mixed-items
def best(score, limit=None): return max(score, limit)
print best(3)
# choice none-first: 3
# rule: mixed-operands
def is_over(score, limit=None): return score > limit
print is_over(3), is_over(3, 4)
# choice none-first: True False
# choice none-last: False False
# rule: mixed-items
print sorted([3, "a", None])
# choice by-type: [None, 3, 'a']
# rule: mixed-operands
def is_large(name):
    sizes = {"a": 4}
    return sizes.get(name) > 3
print is_large("b"), is_large("a")
# choice none-first: False True
# rule: mixed-operands
count, name = 5, "1"
print count < name
# choice as-text: False
# rule: mixed-items
print sorted([3, 2, 1], key=lambda n: (n if n > 2 else None, n))
# choice none-first: [1, 2, 3]
# rule: mixed-items
print sorted(["a", "b"], key=lambda name: 1 if name == "a" else None)
# choice none-first: ['b', 'a']
# rule: mixed-items
print sorted(size for size in [2, None, 1])
# choice none-first: [None, 1, 2]
