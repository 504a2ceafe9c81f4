"""Notes how the process ends, since a pipe hides its exit status. A process that crashes or is killed notes nothing."""

import atexit
import os

import classport_values as values

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType
    from typing import Any, Callable

# The last instruction of a function returns. Its number depends on the version, and on whether it returns a constant.
RETURNS = {(lambda it: it).__code__.co_code[-2], (lambda: None).__code__.co_code[-2]}
MAIN_FUNCTIONS = ("<module>", "_run_module_as_main")


def status_of(error: BaseException) -> int:
    code = values.attribute_of(error, "code") if issubclass(type(error), SystemExit) else 1
    return 0 if code is None else int.__and__(code, 0xFF) if issubclass(type(code), int) else 1


class LastCall:
    """Stands for a function of `os` after which no exit handler runs. Like that function, it never becomes a method."""

    def __init__(self, function: "Callable[..., Any]", before: "Callable[..., None]") -> None:
        self.__wrapped__, self.__name__, self.before = function, function.__name__, before

    def __call__(self, *arguments: "Any", **options: "Any") -> "Any":
        self.before(*arguments, *options.values())
        return self.__wrapped__(*arguments, **options)


class Ending:
    def __init__(self, note: "Callable[[object], None]") -> None:
        self.note = note
        self.main: "FrameType | None" = None
        self.status = 0
        # The first handler is the last to run.
        atexit.register(self.on_exit)
        functions = vars(os)
        functions["_exit"] = LastCall(os._exit, lambda status=0, *_: note(status))
        for name in ("execv", "execve"):
            # The status is then that of another program.
            functions[name] = LastCall(functions[name], lambda *_: note(0))

    def on_exception(self, error: BaseException, frame: "FrameType") -> None:
        """A `finally` can catch errors of its own while a SystemExit is on its way."""
        is_main = frame.f_back is None and frame.f_code.co_name in MAIN_FUNCTIONS
        if is_main and (self.main is None or issubclass(type(error), SystemExit)):
            self.main, self.status = frame, status_of(error)

    def on_uncaught(self) -> None:
        self.main, self.status = None, 1

    def on_exit(self) -> None:
        main, self.main = self.main, None
        has_returned = main is not None and main.f_code.co_code[main.f_lasti] in RETURNS
        self.note(0 if has_returned else self.status)
