import sys


class Refused(Exception):
    pass


def attempt(action):
    try:
        action()
    except (Refused, KeyError), error:
        pass
    else:
        error = None
    print type(error).__name__, error.args


def single(): raise Refused, "no %s" % "way"
def several(): raise Refused, (1, 2)
def empty(): raise Refused, None
def spread():
    pair = (3, 4)
    raise Refused, pair
def continued():
    raise KeyError, \
        "long"
def again():
    try:
        single()
    except Refused:
        info = sys.exc_info()
        raise info[0], info[1], info[2]
def traced():
    try:
        1 // 0
    except ZeroDivisionError:
        raise Refused, "wrapped", sys.exc_info()[2]
def same():
    try:
        several()
    except Refused, e:
        raise Refused, e


for action in single, several, empty, spread, continued, again, traced, same:
    attempt(action)
try:
    raise OSError(2, "missing")
except OSError, (number, text):
    print number, text
try:
    raise ValueError("bad")
except ValueError, e:
    print e.message, e[0]
