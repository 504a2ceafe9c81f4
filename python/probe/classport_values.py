"""Says what the expressions of a frame hold, without running any code of the program."""

import _ast
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, FrameType
    from typing import Any, Iterator

LONGEST_TEXT = 40
MOST_ITEMS = 4
MOST_LINES = 12
MOST_VALUES = 40
MISSING = object()
SEQUENCES: "dict[type, str]" = {list: "[%s]", tuple: "(%s)", set: "{%s}", frozenset: "{%s}"}

# A metaclass can override these attributes, so they are read through `type` itself.
name_of = type.__dict__["__name__"].__get__
order_of = type.__dict__["__mro__"].__get__
members_of = type.__dict__["__dict__"].__get__
SLOT = type(type(lambda: 0).__dict__["__globals__"])
DICTIONARY_GETTER = type(type(lambda: 0).__dict__["__code__"])


def is_exactly(value: object, *types: type) -> bool:
    return any(type(value) is it for it in types)


def items_of(value: "Any", most: int) -> "list[Any]":
    is_container = is_exactly(value, dict, *SEQUENCES)
    return [item for _, item in zip(range(most), value)] if is_container else []  # noqa: B905


def shown(value: "Any", depth: int = 0) -> str:
    if is_exactly(value, str, bytes, bytearray):
        return repr(value[:LONGEST_TEXT]) + ("..." if len(value) > LONGEST_TEXT else "")
    if is_exactly(value, type(None), bool, float) or (is_exactly(value, int) and value.bit_length() < 128):
        return repr(value)
    if not is_exactly(value, *SEQUENCES) or depth > 1:
        return "<%s>" % name_of(type(value))
    parts = [shown(it, depth + 1) for it in items_of(value, MOST_ITEMS)] + ["..."] * (len(value) > MOST_ITEMS)
    return SEQUENCES[type(value)] % ", ".join(parts)


def string_types_in(value: "Any", depth: int = 0) -> "set[str]":
    if is_exactly(value, str, bytes):
        return {name_of(type(value))}
    items = items_of(value, 20) + (items_of(list(value.values())[:20], 20) if is_exactly(value, dict) else [])
    return {it for item in (items if depth < 3 else []) for it in string_types_in(item, depth + 1)}


def file_of(cls: type) -> "str | None":
    name = members_of(cls).get("__module__")
    path = attribute_of(sys.modules.get(name), "__file__") if is_exactly(name, str) else None
    return path if is_exactly(path, str) else None


def described(value: object) -> "dict[str, Any]":
    return {
        "type": name_of(type(value)),
        "text": shown(value),
        "strings": sorted(string_types_in(value)),
        "home": file_of(type(value)),
    }


def member_of(cls: type, name: str) -> "Any":
    return next((members_of(it)[name] for it in order_of(cls) if name in members_of(it)), MISSING)


def attribute_of(owner: "Any", name: str) -> "Any":
    """What is stored under a name. What a property or `__getattr__` would give stays unknown."""
    if issubclass(type(owner), type):
        member = member_of(owner, name)
    else:
        member = member_of(type(owner), name)
        if type(member) is SLOT:
            try:
                return member.__get__(owner)
            except AttributeError:
                return MISSING
        getter = member_of(type(owner), "__dict__")
        own = getter.__get__(owner) if is_exactly(getter, SLOT, DICTIONARY_GETTER) else None
        is_data_descriptor = member_of(type(member), "__set__") is not MISSING
        if type(own) is dict and name in own and not is_data_descriptor:
            return own[name]
    return member if member_of(type(member), "__get__") is MISSING else MISSING


def item_of(container: "Any", key: "Any") -> "Any":
    if is_exactly(container, dict) and is_exactly(key, str, bytes, int):
        # A lookup could call the __eq__ of another key.
        return next((value for it, value in container.items() if type(it) is type(key) and it == key), MISSING)
    is_indexed = is_exactly(container, list, tuple, str, bytes) and is_exactly(key, int)
    return container[key] if is_indexed and -len(container) <= key < len(container) else MISSING


def value_of(node: "Any", scopes: "list[Any]") -> "Any":
    if isinstance(node, _ast.Name):
        return next((scope[node.id] for scope in scopes if node.id in scope), MISSING)
    if isinstance(node, _ast.Constant):
        return node.value
    owner = value_of(node.value, scopes) if isinstance(node, (_ast.Attribute, _ast.Subscript)) else MISSING
    if owner is MISSING:
        return MISSING
    if isinstance(node, _ast.Attribute):
        return attribute_of(owner, node.attr)
    return item_of(owner, value_of(node.slice, scopes))


def walk(root: "Any") -> "Iterator[Any]":
    pending = [root]
    for node in pending:
        yield node
        for field in node._fields:
            child = getattr(node, field, None)
            pending.extend(it for it in (child if isinstance(child, list) else [child]) if isinstance(it, _ast.AST))


READS_BY_FILE: "dict[str, dict[int, list[Any]]]" = {}


def reads_in(path: str) -> "dict[int, list[Any]]":
    """By their line. Before Python 3.8 a node does not know where it ends."""
    if path not in READS_BY_FILE:
        by_line = READS_BY_FILE[path] = {}
        try:
            with open(path, "rb") as source:
                tree = compile(source.read(), path, "exec", _ast.PyCF_ONLY_AST, dont_inherit=True)
        except (OSError, SyntaxError, ValueError, Warning):
            return by_line
        for node in walk(tree):
            if isinstance(node, (_ast.Name, _ast.Attribute, _ast.Subscript)) and hasattr(node, "end_lineno"):
                by_line.setdefault(node.lineno, []).append(node)
    return READS_BY_FILE[path]


def variables_of(frame: "FrameType", is_running: bool) -> "dict[str, Any]":
    own = frame.f_locals
    is_function = frame.f_code.co_flags & 1
    # The namespace of a class can be any mapping.
    if not is_function and type(own) is not dict:
        return {}
    variables = dict(own)
    # Before Python 3.13 the frame keeps this copy, which would keep its objects alive.
    is_shared = {"locals", "vars", "eval", "exec"}.intersection(frame.f_code.co_names)
    if is_running and is_function and type(own) is dict and not is_shared:
        own.clear()
    return variables


def values_in(frame: "FrameType", path: str, lines: "tuple[int, int]", is_running: bool) -> "list[dict[str, Any]]":
    variables = variables_of(frame, is_running)
    unbound = dict.fromkeys(frame.f_code.co_varnames, MISSING)
    scopes = [variables, unbound, frame.f_globals if type(frame.f_globals) is dict else {}]
    first, last = lines
    nodes = [it for line in range(first, min(last, first + MOST_LINES) + 1) for it in reads_in(path).get(line, [])]
    found = [(node, value_of(node, scopes)) for node in nodes[:MOST_VALUES]]
    return [
        dict(described(value), region=[node.lineno, node.end_lineno, node.col_offset, node.end_col_offset])
        for node, value in found
        if value is not MISSING
    ]


def arguments_of(frame: "FrameType", is_running: bool) -> "dict[str, Any]":
    code = frame.f_code
    variables = variables_of(frame, is_running)
    names = [it for it in code.co_varnames[: min(code.co_argcount, MOST_ITEMS)] if it not in ("self", "cls")]
    return {"name": code.co_name, "values": [described(variables.get(it)) for it in names]}


def telling_arguments_of(frame: "FrameType") -> "list[tuple[str, str]]":
    """The parameters that hold text or a float, each with its type."""
    names = frame.f_code.co_varnames[: frame.f_code.co_argcount]
    # Under a tracer, to clear the frame's copy would unbind its variables.
    variables = variables_of(frame, is_running=hasattr(sys, "monitoring"))
    return [(it, name_of(type(variables[it]))) for it in names if is_exactly(variables.get(it), str, float)]


def callables_in(frame: "FrameType") -> "Iterator[CodeType]":
    """The code that a call of each variable would run."""
    for value in variables_of(frame, is_running=hasattr(sys, "monitoring")).values():
        member = member_of(value, "__init__") if issubclass(type(value), type) else member_of(type(value), "__call__")
        for function in (value, attribute_of(value, "__func__"), member):
            if type(function) is type(shown):
                yield function.__code__


def message_of(error: BaseException) -> str:
    arguments = BaseException.__dict__["args"].__get__(error)
    if is_exactly(error, UnicodeDecodeError, UnicodeEncodeError):
        return str(error)
    is_sentence = arguments and is_exactly(arguments[0], str) and type(error) is not KeyError
    return str(arguments[0][:300]) if is_sentence else ", ".join(shown(it) for it in arguments[:MOST_ITEMS])
