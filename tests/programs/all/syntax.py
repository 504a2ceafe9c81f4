def area((w, h), scale=1):
	"""Mixed tabs."""
        if scale <> 1:
		return w * h * scale
	return w * h


def count():
    total = 1
    global total
    return 010 + 0xFFL + 5l + 007


def pick(async, nonlocal=2):
    from os.path import *
    return basename("a/b"), async + nonlocal


print area((2, 3)), area((2, 3), 2), count(), pick(async=1)
print map(lambda (a, (b, c)): a + b * c, [(1, (2, 3))])
print sorted({"a": 2, "b": 1}.items(), key=lambda(k, v): v)
print [n for n in 1, 2], len("\N \U \d"), len(ur"\d\n"), len(ur"\u0041\\"), len("\u12\n")
squares = [m * m for m in range(3)]
del m
space = {}
exec "x = 1" in space
exec "y = x + 1" in space, space
print space["y"], `squares`
