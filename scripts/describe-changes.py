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


def call_shape(call, cls):
    """The count of positional arguments, and the keywords; nothing if some are starred."""
    keywords = [keyword.arg for keyword in call.keywords]
    if any(type(arg).__name__ == "Starred" for arg in call.args) or getattr(call, "starargs", None):
        return None
    if getattr(call, "kwargs", None):
        return None
    if None in keywords:
        # What is passed on can be any keyword that only the method's own signature has.
        code = getattr(getattr(cls, call.func.attr, None), "__code__", None)
        passed_on = code.co_varnames[code.co_argcount :][: code.co_kwonlyargcount] if code else ()
        if not passed_on:
            return None
        keywords = set(keywords).union(passed_on) - set([None])
    return "+".join([str(len(call.args))] + sorted(keywords))


def describe(cls):
    members, assigned, read, calls = set(dir(cls)), set(), set(), set()
    for ancestor in inspect.getmro(cls):
        for node in ast.walk(class_node(ancestor) or ast.Pass()):
            if is_on_self(node):
                is_private = node.attr.startswith("__") and not node.attr.endswith("__")
                name = "_" + ancestor.__name__.lstrip("_") + node.attr if is_private else node.attr
                (read if isinstance(node.ctx, ast.Load) else assigned).add(name)
            elif isinstance(node, ast.Call) and is_on_self(node.func) and call_shape(node, cls):
                calls.add(node.func.attr + "/" + call_shape(node, cls))
    has_source = all(class_node(it) or it.__module__ in ("builtins", "__builtin__") for it in inspect.getmro(cls))
    found = {"members": members, "assigned": assigned, "read": read, "calls": calls}
    return dict(((key, sorted(names)) for key, names in found.items()), hasSource=bool(has_source))


def aliases_in(module):
    """The further names of a module's classes and functions, each with the name that it was defined under."""
    held = vars(module)
    named = [(key, value) for key, value in held.items() if inspect.isclass(value) or inspect.isroutine(value)]
    own = dict((key, getattr(value, "__name__", key)) for key, value in named)
    return dict((key, name) for key, name in own.items() if key != name and held.get(name) is held[key])


def provides(module, name):
    try:
        return hasattr(module, name)
    except Exception:
        return False


def is_loaded_by_package(name):
    try:
        __import__(name.rpartition(".")[0])
    except Exception:
        return False
    return name in sys.modules


def main():
    warnings.simplefilter("ignore")
    # dir() leaves out what a module's __getattr__ still provides, so it is also asked for the names of earlier versions.
    earlier = json.load(sys.stdin)
    modules, classes = {}, {}
    # A module such as `collections.abc` can be there with no file.
    known = set(module_names()) | set(name for name in earlier if "." in name and is_loaded_by_package(name))
    for name in sorted(known):
        try:
            __import__(name)
        except Exception:
            # It exists, and this build cannot load it.
            modules[name] = None
    for name in sorted(known - set(modules) | set(["os.path"])):
        module = sys.modules[name]
        names = sorted(set(dir(module)) | set(key for key in earlier.get(name, ()) if provides(module, key)))
        modules[name] = {"names": names, "all": getattr(module, "__all__", None), "aliases": aliases_in(module)}
        for key, value in list(vars(module).items()):
            if inspect.isclass(value):
                classes[name + "." + key] = dict(describe(value), home=str(value.__module__) + "." + value.__name__)
    json.dump({"version": "%d.%d" % sys.version_info[:2], "modules": modules, "classes": classes}, sys.stdout)


main()
