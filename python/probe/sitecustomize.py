"""Python imports this at its start, as `classport --test` puts this folder on PYTHONPATH. Python 2 must read it too."""

import os
import sys

_FOLDER = os.path.dirname(os.path.abspath(__file__))
_WORK = os.environ.get("CLASSPORT_PROBE")

if _WORK and os.path.isdir(_WORK):
    # Only the flag -b makes Python warn where bytes meet text.
    _COMMAND = getattr(sys, "orig_argv", None)
    if _COMMAND and sys.executable and not sys.flags.bytes_warning:
        _COMMAND = [sys.executable, "-b"] + _COMMAND[1:]
        if os.name == "nt":
            import subprocess

            os._exit(subprocess.call(_COMMAND))
        os.execv(sys.executable, _COMMAND)
    with open(os.path.join(_WORK, "events"), "a") as _events:
        _events.write('{"event": "start", "version": [%d, %d]}\n' % sys.version_info[:2])
    if sys.hexversion >= 0x03060000:
        import classport_probe

        classport_probe.start(_WORK)

# The user's own module of this name comes next.
sys.path[:] = [_it for _it in sys.path if os.path.abspath(_it) != _FOLDER]
_THIS = sys.modules.pop("sitecustomize")
try:
    __import__("sitecustomize")
except ImportError as _error:
    if getattr(_error, "name", "sitecustomize") != "sitecustomize":
        raise
finally:
    sys.modules.setdefault("sitecustomize", _THIS)
