"""Watches a run of tests for the exceptions that end a test or are logged, and for each BytesWarning."""

import gc
import sys
import warnings

import classport_values as values
from classport_ending import Ending
from classport_events import Recorder, steps_of
from classport_runners import (
    STARTERS,
    TEST_RUNNERS,
    find_test,
    identities_of,
    is_among,
    is_expected,
    is_named_as_test,
    names_of_tests,
    outwards,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, FrameType, TracebackType
    from typing import Any, Callable

    from classport_events import Step

# Where unittest, doctest and pytest catch what a test raised, by the name of the function and of its file.
CATCHERS = {
    "testPartExecutor": "case.py",
    "_handleClassSetUp": "suite.py",
    "_handleModuleFixture": "suite.py",
    "_find_test_path": "loader.py",
    "loadTestsFromName": "loader.py",
    "__run": "doctest.py",
    "from_call": "runner.py",
}
# Where the error that ends a thread, or a process of multiprocessing, is caught and printed.
BACKGROUND = {"_bootstrap_inner": "threading.py", "_bootstrap": "process.py"}
# Where a pool catches what a task raised, to send it to the caller without its frames.
POOLS = {"worker": "pool.py", "_process_worker": "process.py"}
# These show an error with its traceback. socketserver, wsgiref and tkinter call them too.
PRINTERS = {"print_exc": "traceback.py", "print_exception": "traceback.py", "print_tb": "traceback.py"}
FORMATTERS = {"format_exc": "traceback.py", "format_exception": "traceback.py", "format_tb": "traceback.py"}
LOGGERS = {"callHandlers": "__init__.py"}
# What these print has been noted where it was caught or logged.
REPEATERS = {"formatException": "__init__.py", "_exception_traceback": "doctest.py", "_bootstrap": "process.py"}
# The first of the catchers is a generator, so it is not on the stack of its test.
RUNNERS = dict(CATCHERS, run="case.py", **BACKGROUND)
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
CALLS_WATCHED = 1000
ERROR_LEVEL = 40
BYTES_WARNINGS = ("Comparison between byte", "str() on a byte")


def is_import(frame: "FrameType") -> bool:
    """Python takes these frames out of some tracebacks."""
    return frame.f_code.co_filename.startswith("<frozen importlib")


def next_in(traceback: "TracebackType | None") -> "FrameType | None":
    while traceback and is_import(traceback.tb_frame):
        traceback = traceback.tb_next
    return traceback.tb_frame if traceback else None


def is_any_of(error: BaseException, names: "set[str]") -> bool:
    return any(values.name_of(it) in names for it in values.order_of(type(error)))


def has_left(test: "FrameType | None", steps: "list[Step]") -> bool:
    """Whether an error has come out of a test to its runner. A closure is mostly a decorator, which may expect the error."""
    return any(it is test for it, _, _ in steps[1:]) and not steps[0][0].f_code.co_freevars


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
        # The address of code that is freed would be used again.
        self.codes: "list[CodeType]" = []
        self.ending = Ending(harmless(lambda status: recorder.add("end", {"status": int(status)})))

    def note_once(self, kind: str) -> None:
        if self.recorder.is_new(kind):
            self.recorder.add(kind, {})

    def test_of(self, frame: "FrameType", steps: "list[Step]") -> "dict[str, Any]":
        """The fields that say in which test something happened. `steps` lead from the frame to the error."""
        test, is_nested = find_test([it for it, _, _ in steps[:0:-1]] + list(outwards(frame)), self.is_own)
        names = (harmless(names_of_tests)(test) if test else None) or [None]
        return {"test": names[0], "isNested": is_nested, "hasLeftTest": has_left(test, steps)}

    def add_error(self, kind: str, error: BaseException, steps: "list[Step]", **fields: object) -> None:
        """Other code raises errors too, and expects some, so an error needs a frame of the project."""
        event = self.recorder.error(kind, error, steps)
        if event["frames"]:
            self.recorder.add(kind, dict(event, **fields))

    def add_shown(self, kind: str, error: BaseException, steps: "list[Step]", **fields: object) -> None:
        """The user sees this error, so it counts without a frame of the project."""
        event = self.recorder.error(kind, error, steps)
        event["frames"] = event["frames"] or harmless(self.callback_in)(steps) or []
        self.recorder.add(kind, dict(event, **fields))

    def callback_in(self, steps: "list[Step]") -> "list[dict[str, Any]]":
        """A function of the project that other code holds and has called, as a server does with a WSGI application."""
        for frame, _, _ in steps[::-1]:
            for code in values.callables_in(frame):
                if id(code) in self.calls_left and self.recorder.path_of(code.co_filename):
                    return self.recorder.frame_at(code.co_filename, code.co_firstlineno, code.co_name)
        return []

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
        self.ending.on_exception(error, frame)
        if is_among(frame, CATCHERS):
            self.on_caught_by_runner(error, traceback)
        elif self.is_own(frame):
            if inner and self.is_near_the_top(frame) and not is_any_of(error, NO_FAILURES | SIGNALS):
                steps, depth = steps_of(traceback), sum(map(self.is_own, outwards(frame)))
                self.add_error("caught", error, steps, depth=depth, **self.test_of(frame, steps))
        elif is_among(frame, BACKGROUND):
            if not is_any_of(error, NO_FAILURES | {"SystemExit"}):
                self.add_shown("uncaught", error, steps_of(traceback), isInBackground=True)
        elif is_among(frame, POOLS):
            self.add_error("worker", error, steps_of(traceback))
        elif self.leaves_project(frame, inner, error) and not is_any_of(error, NO_FAILURES | SIGNALS):
            steps = steps_of(traceback)
            self.add_error("failure", error, steps, **self.test_of(frame, steps))

    def on_caught_by_runner(self, error: BaseException, traceback: "TracebackType") -> None:
        frame, steps = traceback.tb_frame, steps_of(traceback)
        name = frame.f_code.co_name
        if len(steps) == 1 or any(is_among(it, MESSENGERS) for it, _, _ in steps):
            return
        test = self.test_of(frame, [])
        if is_any_of(error, NO_FAILURES) or is_expected(error, frame):
            # An example that shows its traceback passes.
            if name != "__run" and not test["isNested"]:
                self.recorder.add("skip", test)
            return
        event = self.recorder.error("failure", error, steps)
        if name == "__run":
            event["frames"][:0] = self.example_in(frame.f_locals["test"], frame.f_locals["example"])
        # A loader also tries names that need not be there.
        if event["frames"] or name in ("testPartExecutor", "from_call", "__run"):
            self.recorder.add("failure", dict(event, isVerdict=True, **test))

    def on_uncaught(self, error: BaseException, traceback: "TracebackType | None", is_fatal: bool) -> None:
        if is_fatal:
            self.ending.on_uncaught()
        if not is_any_of(error, NO_FAILURES):
            self.add_error("uncaught", error, steps_of(traceback))

    def on_unraisable(self, error: BaseException, traceback: "TracebackType | None") -> None:
        """Python prints and ignores the error of a `__del__`, an exit handler or a bare thread."""
        if not is_any_of(error, NO_FAILURES | SIGNALS):
            self.add_error("uncaught", error, steps_of(traceback), isInBackground=True)

    def on_logged(self, error: object, frame: "FrameType", is_prominent: bool = True) -> None:
        if isinstance(error, BaseException) and not is_any_of(error, NO_FAILURES | SIGNALS):
            steps = steps_of(BaseException.__dict__["__traceback__"].__get__(error))
            add = self.add_shown if is_prominent and steps else self.add_error
            add("logged", error, steps, **self.test_of(frame, []))

    def on_traceback_shown(self, frame: "FrameType") -> None:
        caller = frame.f_back
        if not caller or caller.f_code.co_filename == frame.f_code.co_filename or is_among(caller, REPEATERS):
            return
        # A library mostly formats a traceback in order to pass it on.
        if is_among(frame, PRINTERS) or self.is_own(caller):
            given = [it for it in frame.f_locals.values() if issubclass(type(it), BaseException)]
            self.on_logged(given[0] if given else sys.exc_info()[1], frame)

    def on_test(self, frame: "FrameType") -> None:
        test, is_nested = find_test(outwards(frame), self.is_own)
        if test is frame and not is_nested:
            event = {"names": names_of_tests(frame), "identities": identities_of(frame)}
            self.recorder.add("test", dict(event, hasRunner=not self.is_own(frame)))

    def example_in(self, test: "Any", example: "Any") -> "list[dict[str, Any]]":
        return self.recorder.frame_at(test.filename or "", (test.lineno or 0) + example.lineno + 1, test.name)

    def on_example(self, test: "Any", example: "Any", got: str) -> None:
        """A doctest that prints something else raises nothing."""
        message = "expected %s, got %s" % (values.shown(example.want), values.shown(got))
        event = {"error": "DocTestFailure", "message": message, "frames": self.example_in(test, example)}
        self.recorder.add("failure", dict(event, isVerdict=True, **self.test_of(sys._getframe(), [])))

    def on_call(self, frame: "FrameType") -> bool:
        """Returns whether further calls of the function are of interest."""
        code = frame.f_code
        path = self.recorder.path_of(code.co_filename)
        if id(code) not in self.calls_left:
            self.calls_left[id(code)] = CALLS_WATCHED
            self.codes.append(code)
            if path or code.co_filename.startswith("<doctest "):
                self.note_once("ran")
        if is_named_as_test(frame) if path else is_among(frame, TEST_RUNNERS):
            self.on_test(frame)
            if path:
                self.on_arguments(frame, path)
        elif path and code.co_argcount:
            self.calls_left[id(code)] -= 1
            self.on_arguments(frame, path)
        elif is_among(frame, PRINTERS) or is_among(frame, FORMATTERS):
            self.on_traceback_shown(frame)
        elif is_among(frame, LOGGERS):
            record = frame.f_locals["record"]
            self.on_logged((record.exc_info or (None, None))[1], frame, record.levelno >= ERROR_LEVEL)
        else:
            if is_among(frame, STARTERS):
                self.note_once("runner")
            self.calls_left[id(code)] = 0
        return self.calls_left[id(code)] > 0

    def on_arguments(self, frame: "FrameType", path: str) -> None:
        """Notes the types that a function is given, since a repair must suit them all."""
        code = frame.f_code
        is_last = self.calls_left[id(code)] == 0
        unknown = [(it, "unknown") for it in code.co_varnames[: code.co_argcount]] if is_last else []
        for name, kind in values.telling_arguments_of(frame) + unknown:
            if self.recorder.is_new(code, name, kind):
                place = {"file": path, "line": code.co_firstlineno, "function": code.co_name}
                self.recorder.add("argument", dict(place, parameter=name, type=kind))

    def on_warning(self, message: str, frame: "FrameType") -> None:
        # For each process that is given an environment, `os` looks up both "PATH" and b"PATH", and silences the warning.
        if frame.f_code.co_name == "get_exec_path":
            return
        steps = [(it, it.f_lasti, it.f_lineno) for it in outwards(frame)][::-1]
        own = [index for index, (it, _, _) in enumerate(steps) if self.recorder.path_of(it.f_code.co_filename)]
        if own and self.recorder.is_new(message, steps[own[-1]][0].f_code, steps[own[-1]][1]):
            event = self.recorder.trace(steps, range(own[-1], len(steps)), is_running=True)
            self.recorder.add("warning", dict(event, error="BytesWarning", message=message))


def watch_frames(probe: Probe) -> "tuple[Any, Callable[[], None]]":
    """Returns the function that new threads must trace with before Python 3.12, and one that checks the tracer."""
    on_exception, on_start, calls_left = harmless(probe.on_exception), harmless(probe.on_call), probe.calls_left
    monitoring = getattr(sys, "monitoring", None)
    if monitoring:
        # The other numbers are for debuggers, coverage and profilers.
        tool, events = 4, monitoring.events
        monitoring.use_tool_id(tool, "classport")
        monitoring.register_callback(tool, events.RAISE, lambda code, at, it: on_exception(it, it.__traceback__))
        monitoring.register_callback(tool, events.PY_START, lambda code, at: on_start(sys._getframe(1)) or monitoring.DISABLE)
        monitoring.set_events(tool, events.RAISE | events.PY_START)
        return None, lambda: None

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
        elif sys.gettrace() not in (on_call, in_new_thread):
            # A thread has one tracer, and coverage or a debugger has taken its place.
            harmless(probe.note_once)("displaced")

    if sys.hexversion >= 0x03070000:
        resume()
        # A RecursionError in the tracer turns it off. The frames that are then unwound set off a collection.
        gc.callbacks.append(resume)
        return in_new_thread, resume
    return None, lambda: None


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

    def __init__(self, changes: "dict[str, Callable[[Any], None]]", on_import: "Callable[[], None]") -> None:
        self.changes, self.on_import = changes, on_import
        self.runs_doctest = "-m doctest " in " ".join(getattr(sys, "orig_argv", ()))

    def find_spec(self, name: str, path: "Any" = None, target: "Any" = None) -> "Any":
        self.on_import()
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


def watch_unraisable(on_error: "Callable[..., None]") -> None:
    earlier_hook = sys.unraisablehook

    def hook(unraisable: "Any") -> None:
        on_error(unraisable.exc_value, unraisable.exc_traceback)
        earlier_hook(unraisable)

    sys.unraisablehook = hook


def start(folder: str) -> None:
    probe = Probe(Recorder(folder))
    probe.note_once("begin")
    tracer, check_tracer = watch_frames(probe)
    watch_warnings(harmless(probe.on_warning))
    if hasattr(sys, "unraisablehook"):
        watch_unraisable(harmless(probe.on_unraisable))
    earlier_hook = sys.excepthook

    def on_uncaught(kind: "Any", error: BaseException, traceback: "TracebackType | None") -> None:
        # A program can call the hook itself, and go on.
        harmless(probe.on_uncaught)(error, traceback, sys._getframe().f_back is None)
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
    sys.meta_path.insert(0, AfterImport(changes, check_tracer))
