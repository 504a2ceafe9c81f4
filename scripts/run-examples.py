"""Run the programs on standard input, a JSON list, and print what each gives to `value`. Runs on 2.7 and 3."""

import inspect
import itertools
import json
import numbers
import sys
import warnings

TEXT = type(u"")


def described(value):
    """The same words for what the two versions spell differently: text and bytes, int and long."""
    if isinstance(value, (bytes, bytearray)):
        return json.dumps(bytes(value).decode("latin-1"))
    if isinstance(value, TEXT):
        return json.dumps(value)
    if value is None or isinstance(value, numbers.Number):
        return "%.10g" % value if isinstance(value, float) else str(value)
    if isinstance(value, (list, tuple)):
        return ("[%s]" if isinstance(value, list) else "(%s)") % ", ".join(map(described, value))
    if isinstance(value, (set, frozenset, dict)):
        return "{%s}" % ", ".join(sorted(map(described, value.items() if isinstance(value, dict) else value)))
    if inspect.isclass(value) or inspect.isroutine(value):
        return "a class" if inspect.isclass(value) else "a function"
    if hasattr(value, "__iter__") and not hasattr(value, "read"):
        return "an iterator of " + described(list(itertools.islice(value, 3)))
    return "an object"


def outcome(program):
    names = {}
    try:
        exec(program, names)
        value = names["value"]
        return [value.__class__.__name__, described(value)]
    except Exception as error:
        return ["error", type(error).__name__]


warnings.simplefilter("ignore")
outcomes = [outcome(program) for program in json.load(sys.stdin)]
json.dump({"version": "%d.%d" % sys.version_info[:2], "outcomes": outcomes}, sys.stdout)
