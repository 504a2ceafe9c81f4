"""Print the classes of this interpreter's standard library as JSON. Runs on Python 2.7 and 3."""

import inspect
import json
import os
import pkgutil
import sys
import warnings

# Importing these has effects, or they are programs and tests that nobody derives from.
SKIPPED = set(
    "antigravity this idlelib test tests lib2to3 turtledemo ensurepip encodings pydoc_data __main__ __phello__".split()
)


def module_names():
    home = os.path.dirname(os.__file__)
    folders = [path for path in sys.path if path.startswith(home) and "site-packages" not in path]
    pending = [(name, None) for name in sys.builtin_module_names] + [(None, folders)]
    while pending:
        name, path = pending.pop()
        if path is None:
            yield name
            continue
        for finder, child, is_package in pkgutil.iter_modules(path):
            if child in SKIPPED or child.startswith(("_test", "xx", "_xx", "__hello")):
                continue
            dotted = name + "." + child if name else child
            yield dotted
            if is_package:
                pending.append((dotted, [os.path.join(finder.path, child)]))


def public(module):
    return "builtins" if module in ("__builtin__", "exceptions") else module


def has_own_layout(cls):
    """Whether its instances hold fields that those of its base lack, so that no class with other fields combines with it."""
    base = getattr(cls, "__base__", None)
    try:
        type("Combined", (cls, type("WithField", (base,), {"__slots__": ("field",)})), {})
    except Exception as error:
        return "lay-out conflict" in str(error)
    return False


def describe(cls, classes):
    name = public(str(cls.__module__)) + "." + cls.__name__
    if name not in classes:
        own = [key for key in vars(cls) if isinstance(key, str)]
        classes[name] = {
            "classic": not isinstance(cls, type),
            "unhashable": vars(cls).get("__hash__", True) is None,
            "hasOwnLayout": has_own_layout(cls),
            "names": sorted(set(own) - set(["__doc__", "__module__", "__dict__", "__weakref__"])),
        }
        classes[name]["bases"] = [describe(base, classes) for base in cls.__bases__]
    return name


def main():
    warnings.simplefilter("ignore")
    classes, aliases = {}, {}
    for name in sorted(set(module_names()) - SKIPPED):
        try:
            __import__(name)
        except Exception:
            continue
        module = sys.modules[name]
        exported = getattr(module, "__all__", None)
        for key, value in sorted(vars(module).items()):
            if not inspect.isclass(value):
                continue
            home = str(value.__module__).lstrip("_").split(".")[0]
            related = home == name.split(".")[0] or str(value.__module__).startswith("_")
            if related or exported is None or key in exported:
                aliases[public(name) + "." + key] = describe(value, classes)
    import encodings.aliases

    codecs = dict((name, name) for _, name, _ in pkgutil.iter_modules(encodings.__path__) if name != "aliases")
    codecs.update(encodings.aliases.aliases)
    builtins = dir(sys.modules.get("builtins") or sys.modules["__builtin__"])
    json.dump({"classes": classes, "aliases": aliases, "builtins": builtins, "codecs": codecs}, sys.stdout)


if __name__ == "__main__":
    main()
