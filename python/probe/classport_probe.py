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
CATCHERS = {
    "testPartExecutor": "case.py",
    "_handleClassSetUp": "suite.py",
    "_handleModuleFixture": "suite.py",
    "_find_test_path": "loader.py",
    "loadTestsFromName": "loader.py",
    "__run": "doctest.py",
    "from_call": "runner.py",
    "_bootstrap_inner": "threading.py",
}
# The first of those is a generator, so it is not on the stack of its test.
RUNNERS = dict(CATCHERS, run="case.py")
# These only pass on a failure that has been counted.
MESSENGERS = {"testFailure": "loader.py", "runTest": "doctest.py", "runtest": "doctest.py"}
# A runner inspects the objects of a test's module, and expects these to raise.
LOOKUPS = ("__getattr__", "__getattribute__", "__get__")
NO_FAILURES = {"SkipTest", "Skipped", "XFailed", "Exit", "KeyboardInterrupt", "GeneratorExit", "_ShouldStop"}
# With these a runner of doctests stops at a failure that has been counted.
NO_FAILURES |= {"DocTestFailure", "UnexpectedException"}
# Outside a known runner these mostly steer the program.
SIGNALS = {"StopIteration", "StopAsyncIteration", "SystemExit"}
# A runner of the project's own is a few calls from the top.
DEEPEST_OWN_RUNNER = 3
CALLS_WATCHED = 200
BYTES_WARNINGS = ("Comparison between byte", "str() on a byte")


def outwards(frame: "FrameType | None") -> "Iterator[FrameType]":
    while frame:
        yield frame
        frame = frame.f_back


def is_among(frame: "FrameType", functions: "dict[str, str]") -> bool:
    return frame.f_code.co_filename.endswith(functions.get(frame.f_code.co_name, "\0"))


def is_import(frame: "FrameType") -> bool:
    """Python takes these frames out of some tracebacks."""
    return frame.f_code.co_filename.startswith("<frozen importlib")


def next_in(traceback: "TracebackType | None") -> "FrameType | None":
    while traceback and is_import(traceback.tb_frame):
        traceback = traceback.tb_next
    return traceback.tb_frame if traceback else None


def is_any_of(error: BaseException, names: "set[str]") -> bool:
    return any(values.name_of(it) in names for it in values.order_of(type(error)))


def is_expected(error: BaseException, frame: "FrameType") -> bool:
    """Whether the test is marked as one that fails, or is an example that shows a traceback."""
    for outer in outwards(frame):
        name, file = outer.f_code.co_name, outer.f_code.co_filename
        if name == "__run" and file.endswith("doctest.py"):
            return outer.f_locals["example"].exc_msg is not None
        if name == "run" and file.endswith("case.py") and "outcome" in outer.f_locals:
            return bool(outer.f_locals["outcome"].expecting_failure)
        if name == "pytest_runtest_protocol" and file.endswith("runner.py"):
            marks = outer.f_locals["item"].iter_markers("xfail")
            return any(all(it.args) and issubclass(type(error), it.kwargs.get("raises") or BaseException) for it in marks)
    return False


def harmless(function: "Callable[..., Any]") -> "Callable[..., Any]":
    """A fault of the probe, such as a full stack or a full disk, must not change what the tests do."""

    def call(*arguments: "Any") -> "Any":
        try:
            return function(*arguments)
        except Exception:
            return None

    return call


class Probe:
    def __init__(self, recorder: Recorder) -> None:
        self.recorder = recorder
        # By the address of the code, whose hash would be worked out anew for each call.
        self.calls_left: "dict[int, int]" = {}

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

    def leaves_project(self, frame: "FrameType", inner: "FrameType | None", error: BaseException) -> bool:
        """Under a runner that is not known, an error ends a test where it leaves the project for good."""
        comes_out = self.is_own(inner) and inner.f_code.co_name not in LOOKUPS if inner else type(error) is SyntaxError
        return comes_out and not any(self.is_own(it) or is_among(it, RUNNERS) for it in outwards(frame))

    def on_exception(self, error: BaseException, traceback: "TracebackType") -> None:
        """Called in each frame that an exception comes to."""
        frame = traceback.tb_frame
        inner = next_in(traceback.tb_next)
        if is_import(frame):
            return
        if is_among(frame, CATCHERS):
            self.on_caught_by_runner(error, traceback)
        elif self.is_own(frame):
            if inner and self.is_near_the_top(frame) and not is_any_of(error, NO_FAILURES | SIGNALS):
                event = self.recorder.error("caught", error, steps_of(traceback))
                self.recorder.add("caught", dict(event, depth=sum(map(self.is_own, outwards(frame)))))
        elif self.leaves_project(frame, inner, error) and not is_any_of(error, NO_FAILURES | SIGNALS):
            event = self.recorder.error("failure", error, steps_of(traceback))
            # Other code compiles texts too, and expects some to fail.
            if event["frames"]:
                self.recorder.add("failure", event)

    def on_caught_by_runner(self, error: BaseException, traceback: "TracebackType") -> None:
        frame, steps = traceback.tb_frame, steps_of(traceback)
        name = frame.f_code.co_name
        is_passed_on = any(is_among(it, MESSENGERS) for it, _, _ in steps)
        if len(steps) == 1 or is_passed_on or is_any_of(error, NO_FAILURES) or is_expected(error, frame):
            return
        kind = "uncaught" if name == "_bootstrap_inner" else "failure"
        event = self.recorder.error(kind, error, steps)
        if name == "__run":
            event["frames"][:0] = self.example_in(frame.f_locals["test"], frame.f_locals["example"])
        event["isInThread"] = kind == "uncaught"
        # A loader also tries names that need not be there.
        if event["frames"] or name in ("testPartExecutor", "from_call", "__run"):
            self.recorder.add(kind, event)

    def on_uncaught(self, error: BaseException, traceback: "TracebackType | None") -> None:
        # With `python -m` it has left the project already.
        if not is_any_of(error, NO_FAILURES) and (not traceback or self.is_own(traceback.tb_frame)):
            self.recorder.add("uncaught", self.recorder.error("uncaught", error, steps_of(traceback)))

    def example_in(self, test: "Any", example: "Any") -> "list[dict[str, Any]]":
        return self.recorder.frame_at(test.filename or "", (test.lineno or 0) + example.lineno + 1, test.name)

    def on_example(self, test: "Any", example: "Any", got: str) -> None:
        """A doctest that prints something else raises nothing."""
        message = "expected %s, got %s" % (values.shown(example.want), values.shown(got))
        self.recorder.add("failure", {"error": "DocTestFailure", "message": message, "frames": self.example_in(test, example)})

    def on_call(self, frame: "FrameType") -> bool:
        """Notes the types that a function is given, since a repair must suit them all. Returns whether to go on."""
        code = frame.f_code
        left = self.calls_left[id(code)] = self.calls_left.get(id(code), CALLS_WATCHED) - 1
        path = self.recorder.path_of(code.co_filename) if code.co_argcount else None
        if not path or left < 0:
            self.calls_left[id(code)] = 0
            return False
        for name, kind in values.telling_arguments_of(frame):
            if self.recorder.is_new(code, name, kind):
                place = {"file": path, "line": code.co_firstlineno, "function": code.co_name}
                self.recorder.add("argument", dict(place, parameter=name, type=kind))
        return True

    def on_warning(self, message: str, frame: "FrameType") -> None:
        steps = [(it, it.f_lasti, it.f_lineno) for it in outwards(frame)][::-1]
        own = [index for index, (it, _, _) in enumerate(steps) if self.recorder.path_of(it.f_code.co_filename)]
        if own and self.recorder.is_new(message, steps[own[-1]][0].f_code, steps[own[-1]][1]):
            event = self.recorder.trace(steps, range(own[-1], len(steps)), is_running=True)
            self.recorder.add("warning", dict(event, error="BytesWarning", message=message))


def watch_frames(probe: Probe) -> "Any":
    """Returns the function that new threads must trace with, before Python 3.12."""
    on_exception, on_start, calls_left = harmless(probe.on_exception), harmless(probe.on_call), probe.calls_left
    monitoring = getattr(sys, "monitoring", None)
    if monitoring:
        # The other numbers are for debuggers, coverage and profilers.
        tool, events = 4, monitoring.events
        monitoring.use_tool_id(tool, "classport")
        monitoring.register_callback(tool, events.RAISE, lambda code, at, it: on_exception(it, it.__traceback__))
        monitoring.register_callback(tool, events.PY_START, lambda code, at: on_start(sys._getframe(1)) or monitoring.DISABLE)
        monitoring.set_events(tool, events.RAISE | events.PY_START)
        return None

    def in_frame(frame: "FrameType", event: str, argument: "Any") -> None:
        if event == "exception":
            on_exception(argument[1], argument[2])

    def on_call(frame: "FrameType", event: str, argument: "Any") -> "Any":
        frame.f_trace_lines = False
        if calls_left.get(id(frame.f_code), 1):
            on_start(frame)
        return in_frame

    def in_new_thread(frame: "Any", event: str, argument: "Any") -> "Any":
        # The frame that catches the thread's errors began before it was traced.
        frame.f_back.f_trace, frame.f_back.f_trace_lines = in_frame, False
        sys.settrace(on_call)
        return on_call(frame, event, argument)

    def resume(*_: object) -> None:
        if sys.gettrace() is None:
            sys.settrace(on_call)

    if sys.hexversion >= 0x03070000:
        resume()
        # A RecursionError in the tracer turns it off. The frames that are then unwound set off a collection.
        gc.callbacks.append(resume)
        return in_new_thread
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
    tracer = watch_frames(probe)
    watch_warnings(harmless(probe.on_warning))
    earlier_hook = sys.excepthook

    def on_uncaught(kind: "Any", error: BaseException, traceback: "TracebackType | None") -> None:
        harmless(probe.on_uncaught)(error, traceback)
        earlier_hook(kind, error, traceback)

    def watch_examples(doctest: "Any") -> None:
        run = doctest.DocTestRunner.run

        def run_and_note(runner: "Any", *arguments: "Any", **options: "Any") -> "Any":
            report = runner.report_failure

            def note(out: "Any", test: "Any", example: "Any", got: str) -> "Any":
                harmless(probe.on_example)(test, example, got)
                return report(out, test, example, got)

            runner.report_failure = note
            try:
                return run(runner, *arguments, **options)
            finally:
                del runner.report_failure

        doctest.DocTestRunner.run = run_and_note

    sys.excepthook = on_uncaught
    changes: "dict[str, Callable[[Any], None]]" = {"doctest": watch_examples}
    if tracer:
        changes["threading"] = lambda threading: threading.settrace(tracer)
    for name in set(changes).intersection(sys.modules):
        changes.pop(name)(sys.modules[name])
    sys.meta_path.insert(0, AfterImport(changes))
