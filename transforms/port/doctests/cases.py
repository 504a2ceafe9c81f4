# case: a prompt in the middle of a short string is no example
# from: 2
text = "type \
>>> print 1"

# case: a prompt in a short string is no example
# from: 2
prompt = ">>> print 1"

# case: examples that need nothing
def f():
    """
    >>> 1 + 1
    2
    >>> not python
    ... at all
    """

# case: an import that an edit needs, and a block
# expect: review
def f():
    r"""
    >>> for n in xrange(2):
    ...     print n, "\n"
    >>> reduce(max, [1L])
    1L
    >>> type(1), set([1])
    (<type 'int'>, set([1]))
    """
# after:
def f():
    r"""
    >>> from functools import reduce
    >>> for n in range(2):
    ...     print(n, "\n")
    >>> reduce(max, [1])
    1
    >>> type(1), set([1])
    (<class 'int'>, {1})
    """
