"""Print as JSON what this interpreter's modules hold, and how its classes use their members. Runs on 2.7 and 3."""

import ast
import inspect
import json
import os
import sys
import warnings

LIBRARY = {"__name__": "describe_library"}
with open(os.path.join(os.path.dirname(__file__), "describe-library.py")) as script:
    exec(script.read(), LIBRARY)
module_names = LIBRARY["module_names"]
CLASS_NODES = {}


def class_node(cls):
    path = (getattr(sys.modules.get(cls.__module__), "__file__", None) or "").rstrip("c")
    if path.endswith(".py") and path not in CLASS_NODES:
        with open(path, "rb") as source:
            nodes = ast.walk(ast.parse(source.read()))
        CLASS_NODES[path] = dict((node.name, node) for node in nodes if isinstance(node, ast.ClassDef))
    return CLASS_NODES.get(path, {}).get(cls.__name__)


def is_on_self(node):
    return isinstance(node, ast.Attribute) and getattr(node.value, "id", None) == "self"


def call_shape(call):
    """The count of positional arguments, and the keywords; nothing if some are starred."""
    keywords = [keyword.arg for keyword in call.keywords]
    starred = any(type(arg).__name__ == "Starred" for arg in call.args) or getattr(call, "starargs", None)
    if not (starred or None in keywords or getattr(call, "kwargs", None)):
        return "+".join([str(len(call.args))] + sorted(keywords))


def describe(cls):
    members, assigned, read, calls = set(dir(cls)), set(), set(), set()
    for ancestor in inspect.getmro(cls):
        for node in ast.walk(class_node(ancestor) or ast.Pass()):
            if is_on_self(node):
                is_private = node.attr.startswith("__") and not node.attr.endswith("__")
                name = "_" + ancestor.__name__.lstrip("_") + node.attr if is_private else node.attr
                (read if isinstance(node.ctx, ast.Load) else assigned).add(name)
            elif isinstance(node, ast.Call) and is_on_self(node.func) and call_shape(node):
                calls.add(node.func.attr + "/" + call_shape(node))
    has_source = all(class_node(it) or it.__module__ in ("builtins", "__builtin__") for it in inspect.getmro(cls))
    found = {"members": members, "assigned": assigned, "read": read, "calls": calls}
    return dict(((key, sorted(names)) for key, names in found.items()), hasSource=bool(has_source))


def aliases_in(module):
    """The further names of a module's classes and functions, each with the name that it was defined under."""
    held = vars(module)
    own = dict((key, value.__name__) for key, value in held.items() if inspect.isclass(value) or inspect.isroutine(value))
    return dict((key, name) for key, name in own.items() if key != name and held.get(name) is held[key])


def main():
    warnings.simplefilter("ignore")
    modules, classes = {}, {}
    for name in sorted(set(module_names())):
        try:
            __import__(name)
        except Exception:
            # It exists, and this build cannot load it.
            modules[name] = None
    for name in sorted(set(module_names()) - set(modules)) + ["os.path"]:
        module = sys.modules[name]
        modules[name] = {"names": dir(module), "all": getattr(module, "__all__", None), "aliases": aliases_in(module)}
        for key, value in vars(module).items():
            if inspect.isclass(value):
                classes[name + "." + key] = dict(describe(value), home=str(value.__module__) + "." + value.__name__)
    json.dump({"version": "%d.%d" % sys.version_info[:2], "modules": modules, "classes": classes}, sys.stdout)


main()
