"""Knows unittest, doctest and pytest: which test a stack is in, and whether that test is meant to fail."""

import sys

import classport_values as values

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType
    from typing import Any, Callable, Iterable, Iterator

# The functions that run one test, by their names and the names of their files.
TEST_RUNNERS = {"run": "case.py", "__run": "doctest.py", "runtestprotocol": "runner.py"}
# With these unittest and pytest begin, before they load any test.
STARTERS = {"parseArgs": "main.py", "_prepareconfig": "__init__.py"}
# A project overrides these to wrap its tests.
WRAPPERS = ("run", "__call__")
# By convention these run a whole suite.
SUITES = ("test", "tests", "test_all", "test_main", "test_suite")


def outwards(frame: "FrameType | None") -> "Iterator[FrameType]":
    while frame:
        yield frame
        frame = frame.f_back


def is_among(frame: "FrameType", functions: "dict[str, str]") -> bool:
    return frame.f_code.co_filename.endswith(functions.get(frame.f_code.co_name, "\0"))


def is_named_as_test(frame: "FrameType") -> bool:
    return frame.f_code.co_name.startswith("test") and frame.f_code.co_name not in SUITES


def find_test(frames: "Iterable[FrameType]", is_own: "Callable[[FrameType], bool]") -> "tuple[FrameType | None, bool]":
    """The frame that stands for the outermost test, and whether that test has started a runner. The innermost frame comes first."""
    test, is_nested, is_in_runner, is_runner_called = None, False, False, False
    for frame in frames:
        if is_own(frame):
            is_runner_called = is_runner_called or (is_in_runner and frame.f_code.co_name not in WRAPPERS)
            if is_named_as_test(frame):
                test, is_nested = frame, is_in_runner
        elif is_among(frame, TEST_RUNNERS) and (is_runner_called or not is_in_runner):
            test, is_nested, is_in_runner, is_runner_called = frame, is_in_runner, True, False
    return test, is_nested


def names_of_tests(frame: "FrameType") -> "list[str]":
    """The names stay the same when files are edited. Each example of a doctest is a test."""
    code, variables = frame.f_code, frame.f_locals
    if code.co_name == "runtestprotocol":
        return [variables["item"].nodeid]
    if code.co_name == "__run":
        examples = range(len(variables["test"].examples))
        current = [variables["examplenum"]] if "examplenum" in variables else examples
        return ["%s, example %d" % (variables["test"].name, it + 1) for it in current]
    cls = type(variables.get("self"))
    if code.co_name == "run":
        method = values.attribute_of(variables["self"], "_testMethodName")
        module = values.members_of(cls).get("__module__")
        # The loader makes up a test for a module that does not import.
        is_real = values.is_exactly(method, str) and module != "unittest.loader"
        return ["%s.%s.%s" % (module, values.name_of(cls), method)] if is_real else []
    owner = [values.name_of(cls)] if "self" in variables else []
    return [".".join([frame.f_globals.get("__name__", ""), *owner, code.co_name])]


def identities_of(frame: "FrameType") -> "list[str]":
    """A second attempt at a test shares one of these with the first. The cases of a table share only their name."""
    if not is_among(frame, TEST_RUNNERS):
        return [" ".join(values.shown(it) for it in frame.f_locals.values())]
    if frame.f_code.co_name != "run":
        return [""]
    case = frame.f_locals["self"]
    fields = object.__getattribute__(case, "__dict__").values()
    return [str(id(case)), " ".join(it.__qualname__ if type(it) is type(outwards) else values.shown(it) for it in fields)]


def is_xfail(error: BaseException, item: "Any") -> bool:
    key = getattr(sys.modules.get("_pytest.skipping"), "xfailed_key", None)
    if key is None:
        # Before pytest 6.
        return any(all(it.args) for it in item.iter_markers("xfail"))
    # This is the mark whose condition pytest has found to hold.
    mark = (item.stash if hasattr(item, "stash") else item._store).get(key, None)
    if mark is None or item.config.option.runxfail:
        return False
    return issubclass(type(error), mark.raises) if isinstance(mark.raises, (type, tuple)) else True


def is_expected(error: BaseException, frame: "FrameType") -> bool:
    """Whether the test is marked as one that fails, or is an example that shows a traceback."""
    for outer in (it for it in outwards(frame) if is_among(it, TEST_RUNNERS)):
        name, variables = outer.f_code.co_name, outer.f_locals
        if name == "__run":
            return variables["example"].exc_msg is not None
        if name == "runtestprotocol":
            return is_xfail(error, variables["item"])
        if "outcome" in variables and variables["outcome"].expecting_failure:
            return True
    return False
