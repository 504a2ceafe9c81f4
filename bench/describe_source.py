"""For each file of this interpreter's library that it compiles, print its `ast` as nested lists. Runs on 2.7 and 3.

A node is `[type, field, ...]`, in the order of `_fields`. bench/tree.mjs builds the same from classport's tree.
"""

import ast
import json
import os
import sys
import warnings

SKIPPED_FIELDS = ("ctx", "type_comment", "type_ignores", "simple", "kind")


def literal(node):
    """Its type, and its value where that needs no escapes decoded."""
    value = getattr(node, node._fields[0])
    if value is None or value is Ellipsis or isinstance(value, bool):
        return ["Ellipsis"] if value is Ellipsis else ["Name", str(value)]
    name = type(value).__name__
    if name in ("int", "long"):
        return ["Num", "int", "%x" % abs(value)] if value >= 0 else ["UnaryOp", ["USub"], ["Num", "int", "%x" % -value]]
    if name in ("float", "complex"):
        number = ["Num", name]
        return ["UnaryOp", ["USub"], number] if repr(value).lstrip("(").startswith("-") else number
    return ["Str", "unicode" if getattr(node, "kind", None) == "u" else name]


def describe(node):
    if isinstance(node, list):
        return [describe(item) for item in node]
    if not isinstance(node, ast.AST):
        return node
    name = type(node).__name__
    if name in ("Constant", "Num", "Str"):
        return literal(node)
    if name in ("JoinedStr", "TemplateStr"):
        return [name, [describe(part) for part in node.values if type(part).__name__ != "Constant"]]
    if name in ("FormattedValue", "Interpolation"):
        spec = describe(node.format_spec) if type(node.format_spec).__name__ == "JoinedStr" else [None, []]
        return ["Field", describe(node.value), node.conversion, spec[1]]
    if name == "MatchSingleton":
        return ["MatchValue", ["Name", str(node.value)]]
    return [name] + [describe(getattr(node, field)) for field in node._fields if field not in SKIPPED_FIELDS]


def main():
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(10000)
    for folder, _, names in os.walk(os.path.dirname(os.__file__)):
        for name in names if "site-packages" not in folder else []:
            path = os.path.join(folder, name)
            if not name.endswith(".py"):
                continue
            try:
                with open(path, "rb") as file:
                    source = file.read()
                compile(source, "source", "exec", dont_inherit=True)
            except (SyntaxError, ValueError):
                continue
            print(json.dumps({"path": path, "version": sys.version_info[0], "tree": describe(ast.parse(source).body)}))


main()
