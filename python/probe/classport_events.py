"""Writes what the probe sees, one line of JSON each. It imports nothing that a module of the project could be hidden by."""

import os

import classport_values as values

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, FrameType, TracebackType
    from typing import Any

    # A frame, with the instruction and the line at which it stands.
    Step = tuple[FrameType, int, int]

# For each process. The other kinds come at most once for a test or for a place in the code.
MOST_EVENTS = {"failure": 50000, "uncaught": 5000, "caught": 5000, "logged": 5000, "worker": 5000, "warning": 2000}
MOST_FRAMES = 10
MOST_CONTEXTS = 3

# Tests replace the functions of `os`.
open_file, write, close, real_path, process_id = os.open, os.write, os.close, os.path.realpath, os.getpid


def as_json(value: "Any") -> str:
    if isinstance(value, str):
        units = memoryview(value.encode("utf-16", "surrogatepass")).cast("H")[1:]
        return '"%s"' % "".join(chr(it) if 32 <= it < 127 and it not in (34, 92) else "\\u%04x" % it for it in units)
    if isinstance(value, dict):
        return "{%s}" % ",".join("%s:%s" % (as_json(key), as_json(it)) for key, it in value.items() if it is not None)
    if isinstance(value, (list, tuple)):
        return "[%s]" % ",".join(map(as_json, value))
    return str(value).lower()


def steps_of(traceback: "TracebackType | None") -> "list[Step]":
    steps = []
    while traceback:
        steps.append((traceback.tb_frame, traceback.tb_lasti, traceback.tb_lineno))
        traceback = traceback.tb_next
    return steps


def region_of(code: "CodeType", instruction: int) -> "Any":
    """The first and last line, and the columns in them. Python records these from 3.11 on."""
    positions = code.co_positions() if hasattr(code, "co_positions") else ()
    region = next((it for index, it in enumerate(positions) if index == instruction // 2), (None,))
    return None if None in region else region


class Recorder:
    def __init__(self, folder: str) -> None:
        self.events = os.path.join(folder, "events")
        with open(os.path.join(folder, "files"), "rb") as listing:
            self.files = set(os.fsdecode(listing.read()).split("\0"))
        self.paths: "dict[str, str | None]" = {}
        self.room = dict(MOST_EVENTS)
        self.described: "set[Any]" = set()
        # The nearest watched process above this one may be in a test that expects this one to fail.
        self.process, self.parent = str(process_id()), os.environ.get("CLASSPORT_PROBE_PARENT")
        os.environ["CLASSPORT_PROBE_PARENT"] = self.process

    def path_of(self, name: str) -> "str | None":
        """The project's file that a code object names, if it is one."""
        if name not in self.paths:
            path = name if name.startswith("<") else real_path(name)
            self.paths[name] = path if path in self.files else None
        return self.paths[name]

    def add(self, kind: str, event: "dict[str, Any]") -> None:
        """Each is written at once, since a runner may end with os._exit."""
        if kind in self.room:
            self.room[kind] -= 1
            if self.room[kind] < 0:
                return
        process = str(process_id())
        if process != self.process:
            self.process, self.parent = process, self.process
        handle = open_file(self.events, os.O_WRONLY | os.O_APPEND)
        try:
            write(handle, (as_json(dict(event, event=kind, process=process, parent=self.parent)) + "\n").encode())
        finally:
            close(handle)

    def is_new(self, *place: object) -> bool:
        is_new = place not in self.described
        self.described.add(place)
        return is_new

    def trace(self, steps: "list[Step]", readable: "range", is_running: bool = False) -> "dict[str, Any]":
        """The project's frames among some steps. The values are read in those whose index is `readable`."""
        own = [index for index, (frame, _, _) in enumerate(steps) if self.path_of(frame.f_code.co_filename)]
        frames = []
        for index in own if len(own) <= MOST_FRAMES else own[:3] + own[3 - MOST_FRAMES :]:
            frame, instruction, line = steps[index]
            path = self.path_of(frame.f_code.co_filename) or ""
            region = region_of(frame.f_code, instruction)
            lines = (min(line or 0, region[0]), region[1]) if region else (line or 0, line or 0)
            frames.append(
                {
                    "file": path,
                    "line": line or 1,
                    "region": region,
                    "function": frame.f_code.co_name,
                    "step": index,
                    "values": values.values_in(frame, path, lines, is_running) if index in readable else [],
                }
            )
        callee = own[-1] + 1 if own else len(steps)
        return {"frames": frames, "callee": values.arguments_of(steps[callee][0], is_running) if callee in readable else None}

    def error(self, kind: str, error: BaseException, steps: "list[Step]", depth: int = 0) -> "dict[str, Any]":
        name = values.name_of(type(error))
        message = values.message_of(error)
        place = [(frame.f_code, at) for frame, at, _ in steps if self.path_of(frame.f_code.co_filename)][-1:]
        # One example of each failure has its values. The frame that has caught an error goes on, and is left alone.
        readable = range(kind == "caught", len(steps)) if self.is_new(kind, name, len(steps), *place) else range(0)
        event: "dict[str, Any]" = dict(self.trace(steps, readable, is_running=kind == "logged"), error=name, message=message)
        if issubclass(type(error), SyntaxError):
            file, line = (values.attribute_of(error, it) for it in ("filename", "lineno"))
            if values.is_exactly(file, str) and values.is_exactly(line, int):
                event["frames"] += self.frame_at(file, line, "<module>")
        context = BaseException.__dict__["__context__"].__get__(error)
        if context is not None and depth < MOST_CONTEXTS:
            earlier = steps_of(BaseException.__dict__["__traceback__"].__get__(context))
            event["context"] = self.error(kind, context, earlier, depth + 1)
        return event

    def frame_at(self, file: str, line: int, function: str) -> "list[dict[str, Any]]":
        path = self.path_of(file)
        return [{"file": path, "line": line, "function": function, "step": -1, "values": []}] if path else []
