"""Watches a run of tests for the exceptions that end a test, and for each BytesWarning."""

import gc
import sys
import warnings

import classport_values as values
from classport_events import Recorder, steps_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType, TracebackType
    from typing import Any, Callable, Iterator

# Where unittest, doctest, pytest and threading catch what a test raised, by the name of the function and of its file.
RUNNERS = {
    "testPartExecutor": "case.py",
    "_handleClassSetUp": "suite.py",
    "_handleModuleFixture": "suite.py",
    "_find_test_path": "loader.py",
    "loadTestsFromName": "loader.py",
    "__run": "doctest.py",
    "from_call": "runner.py",
    "_bootstrap_inner": "threading.py",
}
# A runner inspects the objects of a test's module, and expects these to raise.
LOOKUPS = ("__getattr__", "__getattribute__", "__get__")
NO_FAILURES = {"StopIteration", "StopAsyncIteration", "SkipTest", "XFailed", "_ShouldStop", "_UnexpectedSuccess"}
# A runner of the project's own is a few calls from the top.
DEEPEST_OWN_RUNNER = 3
BYTES_WARNINGS = ("Comparison between byte", "str() on a byte")


def outwards(frame: "FrameType | None") -> "Iterator[FrameType]":
    while frame:
        yield frame
        frame = frame.f_back


def is_failure(error: BaseException) -> bool:
    names = {values.name_of(it) for it in values.order_of(type(error))}
    return ("Exception" in names or "Failed" in names) and names.isdisjoint(NO_FAILURES)


def is_expected(frame: "FrameType") -> bool:
    """Whether the test is marked as one that fails, or is an example that shows a traceback."""
    for outer in outwards(frame):
        name, file = outer.f_code.co_name, outer.f_code.co_filename
        if name == "__run" and file.endswith("doctest.py"):
            return outer.f_locals["example"].exc_msg is not None
        if name == "run" and file.endswith("case.py") and "outcome" in outer.f_locals:
            return bool(outer.f_locals["outcome"].expecting_failure)
        if name == "pytest_runtest_protocol" and file.endswith("runner.py"):
            return outer.f_locals["item"].get_closest_marker("xfail") is not None
    return False


def harmless(function: "Callable[..., None]") -> "Callable[..., None]":
    """A fault of the probe, such as a full stack or a full disk, must not change what the tests do."""

    def call(*arguments: "Any") -> None:
        try:
            function(*arguments)
        except Exception:
            pass

    return call


class Probe:
    def __init__(self, recorder: Recorder) -> None:
        self.recorder = recorder

    def is_own(self, frame: "FrameType") -> bool:
        name = frame.f_code.co_filename
        return self.recorder.path_of(name) is not None or name.startswith("<doctest ")

    def is_near_the_top(self, frame: "FrameType") -> bool:
        """Whether only the project's own code, and little of it, has called a frame."""
        depth = 0
        for outer in outwards(frame):
            is_own = self.is_own(outer)
            depth += is_own
            name = outer.f_code.co_filename
            if depth > DEEPEST_OWN_RUNNER or not (is_own or name.startswith("<frozen") or name.endswith("runpy.py")):
                return False
        return True

    def ends_test(self, frame: "FrameType", inner: "FrameType | None", error: BaseException) -> bool:
        """For a frame that is not the project's. An error ends a test where it leaves the project for good."""
        is_runner = frame.f_code.co_filename.endswith(RUNNERS.get(frame.f_code.co_name, "\0"))
        leaves = self.is_own(inner) and inner.f_code.co_name not in LOOKUPS if inner else type(error) is SyntaxError
        if not is_runner and not leaves:
            return False
        return is_runner if any(map(self.is_own, outwards(frame))) else leaves

    def on_exception(self, error: BaseException, traceback: "TracebackType") -> None:
        """Called in each frame that an exception comes to."""
        frame = traceback.tb_frame
        inner = traceback.tb_next.tb_frame if traceback.tb_next else None
        if self.is_own(frame):
            if inner and self.is_near_the_top(frame) and is_failure(error):
                event = self.recorder.error("caught", error, steps_of(traceback))
                self.recorder.add("caught", dict(event, depth=sum(map(self.is_own, outwards(frame)))))
        elif self.ends_test(frame, inner, error) and is_failure(error) and not is_expected(frame):
            event = self.recorder.error("failure", error, steps_of(traceback))
            if frame.f_code.co_name == "__run":
                event["frames"][:0] = self.example_in(frame)
            self.recorder.add("failure", event)

    def on_uncaught(self, error: BaseException, traceback: "TracebackType | None") -> None:
        # With `python -m` it has left the project already.
        if is_failure(error) and (not traceback or self.is_own(traceback.tb_frame)):
            self.recorder.add("failure", self.recorder.error("failure", error, steps_of(traceback)))

    def example_in(self, frame: "FrameType") -> "list[dict[str, Any]]":
        test, example = frame.f_locals["test"], frame.f_locals["example"]
        return self.recorder.frame_at(test.filename or "", (test.lineno or 0) + example.lineno + 1, test.name)

    def on_example(self, frame: "FrameType") -> None:
        """A doctest that prints something else raises nothing."""
        want, got = (values.shown(it) for it in (frame.f_locals["example"].want, frame.f_locals["got"]))
        event = {"error": "DocTestFailure", "message": "expected %s, got %s" % (want, got), "frames": self.example_in(frame)}
        self.recorder.add("failure", event)

    def on_warning(self, message: str, frame: "FrameType") -> None:
        steps = [(it, it.f_lasti, it.f_lineno) for it in outwards(frame)][::-1]
        own = [index for index, (it, _, _) in enumerate(steps) if self.recorder.path_of(it.f_code.co_filename)]
        if own and self.recorder.is_new(message, steps[own[-1]][0].f_code, steps[own[-1]][1]):
            event = self.recorder.trace(steps, range(own[-1], len(steps)), is_running=True)
            self.recorder.add("warning", dict(event, error="BytesWarning", message=message))


def watch_exceptions(on_exception: "Callable[..., None]") -> "Any":
    """Returns the function that new threads must trace with, before Python 3.12."""
    monitoring = getattr(sys, "monitoring", None)
    if monitoring:
        # The other numbers are for debuggers, coverage and profilers.
        tool = 4
        monitoring.use_tool_id(tool, "classport")
        monitoring.register_callback(tool, monitoring.events.RAISE, lambda code, at, it: on_exception(it, it.__traceback__))
        monitoring.set_events(tool, monitoring.events.RAISE)
        return None

    def in_frame(frame: "FrameType", event: str, argument: "Any") -> None:
        if event == "exception":
            on_exception(argument[1], argument[2])

    def on_call(frame: "FrameType", event: str, argument: "Any") -> "Any":
        frame.f_trace_lines = False
        return in_frame

    def resume(*_: object) -> None:
        if sys.gettrace() is None:
            sys.settrace(on_call)

    if sys.hexversion >= 0x03070000:
        resume()
        # A RecursionError in the tracer turns it off. The frames that are then unwound set off a collection.
        gc.callbacks.append(resume)
        return on_call
    return None


def watch_warnings(on_warning: "Callable[..., None]") -> None:
    """A filter whose pattern takes note of what it is asked about. Tests change the filters, so it is put first again."""

    class Pattern:
        pattern = ""

        def match(self, message: str) -> bool:
            is_ours = type(message) is str and message.startswith(BYTES_WARNINGS)
            if is_ours:
                on_warning(message, sys._getframe(1))
            return is_ours

    first = ("error" if sys.flags.bytes_warning > 1 else "ignore", Pattern(), BytesWarning, None, 0)
    module: "Any" = warnings
    name = "_filters_mutated_lock_held" if hasattr(module, "_filters_mutated_lock_held") else "_filters_mutated"
    mutated = getattr(module, name)

    def put_first() -> None:
        filters = module._get_filters() if hasattr(module, "_get_filters") else module.filters
        if type(filters) is list:
            filters[:] = [first] + [it for it in filters if it is not first]
        mutated()

    setattr(module, name, put_first)
    module.filterwarnings("ignore", category=BytesWarning, append=True)


class AfterImport:
    """Changes some standard modules if the tests load them. To load them earlier would hide a project's own."""

    def __init__(self, changes: "dict[str, Callable[[Any], None]]") -> None:
        self.changes = changes
        self.runs_doctest = "-m doctest " in " ".join(getattr(sys, "orig_argv", ()))

    def find_spec(self, name: str, path: "Any" = None, target: "Any" = None) -> "Any":
        change = self.changes.get(name)
        finders = [it for it in sys.meta_path if it is not self and hasattr(it, "find_spec")] if change else []
        spec: "Any" = next(filter(None, (it.find_spec(name, path, target) for it in finders)), None)
        if spec and name == "doctest" and self.runs_doctest:
            # As the main module it would never be imported.
            self.runs_doctest = False
            spec.loader.get_code = lambda _: compile("import doctest; raise SystemExit(doctest._test())", "<doctest>", "exec")
        elif spec and change and not isinstance(spec.loader, type):
            load = spec.loader.exec_module

            def load_and_change(module: "Any") -> None:
                load(module)
                harmless(change)(module)

            spec.loader.exec_module = load_and_change
        return spec


def start(folder: str) -> None:
    probe = Probe(Recorder(folder))
    tracer = watch_exceptions(harmless(probe.on_exception))
    watch_warnings(harmless(probe.on_warning))
    earlier_hook = sys.excepthook

    def on_uncaught(kind: "Any", error: BaseException, traceback: "TracebackType | None") -> None:
        harmless(probe.on_uncaught)(error, traceback)
        earlier_hook(kind, error, traceback)

    def watch_examples(doctest: "Any") -> None:
        describe = doctest.OutputChecker.output_difference

        def output_difference(*arguments: "Any") -> "Any":
            runs = (it for it in outwards(sys._getframe()) if it.f_code.co_name == "__run")
            harmless(probe.on_example)(next(runs, None))
            return describe(*arguments)

        doctest.OutputChecker.output_difference = output_difference

    sys.excepthook = on_uncaught
    changes: "dict[str, Callable[[Any], None]]" = {"doctest": watch_examples}
    if tracer:
        changes["threading"] = lambda threading: threading.settrace(tracer)
    for name in set(changes).intersection(sys.modules):
        changes.pop(name)(sys.modules[name])
    sys.meta_path.insert(0, AfterImport(changes))
