from __future__ import print_function
class Problem:
    pass
class Detail(Problem):
    def __init__(self, text): self.text = text
def fail():
    error = Detail("late")
    raise error
try:
    try:
        fail()
    except Exception:
        print("wrongly caught")
except Problem as problem:
    print(problem.text)
class Modern(ValueError):
    def __str__(self): return "modern " + self.message
print(str(Modern("one")), str(Modern("one", "two")))
