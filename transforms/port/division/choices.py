# rule: integers
def share(total, count): return total / count
print share(eval("7"), eval("2")), share(eval("7.0"), eval("2"))
# choice floor: 3 3.0
# choice by-type: 3 3.5
# rule: integers
def halve(size):
    size /= eval("2")
    return size
print halve(eval("7")), halve(eval("7.0"))
# choice by-type: 3 3.5
