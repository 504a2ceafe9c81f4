"""Run tests and write each one's outcome as JSON. Runs on Python 2.7 and 3.

record_outcomes.py OUTPUT modules NAME...   the test cases and test functions of some modules or files
record_outcomes.py OUTPUT nose PLUGIN FILE...   what nose collects in some files; PLUGIN is a class, or -
record_outcomes.py OUTPUT script FILE ARG...   whatever a script runs through unittest
"""

import importlib
import json
import os
import runpy
import signal
import sys
import traceback
import types
import unittest

SECONDS_FOR_A_TEST = 60
# A test that fails while it holds a lock leaves the later ones waiting.
SECONDS_FOR_A_NOSE_TEST = 5
outcomes = {}


def cause(error):
    place = traceback.extract_tb(error[2])[-1]
    return "%s:%s %s" % (os.path.relpath(place[0]), place[1], ascii_text(traceback.format_exception_only(*error[:2])[-1]))


def ascii_text(text):
    return "".join(char for char in text[:200] if " " <= char <= "~")


def record(method, outcome):
    original = getattr(unittest.TestResult, method)

    def recording(self, test, *details):
        outcomes[test.id()] = [outcome, cause(details[0]) if outcome == "failed" else ""]
        return original(self, test, *details)

    setattr(unittest.TestResult, method, recording)


def time_out(*_):
    raise AssertionError("timed out")


def run_module(name):
    if name.endswith(".py"):
        sys.path.append(os.path.dirname(os.path.abspath(name)))
        name = os.path.basename(name)[:-3]
    try:
        module = importlib.import_module(name)
    except Exception:
        outcomes[name] = ["failed", cause(sys.exc_info())]
        return
    tests = list(unittest.defaultTestLoader.loadTestsFromModule(module))
    for key, value in sorted(vars(module).items()):
        if key.startswith("test_") and isinstance(value, types.FunctionType) and value.__module__ == name:
            tests.append(unittest.FunctionTestCase(value))
            tests[-1].id = lambda key=key: name + "." + key
    for test in tests:
        signal.alarm(SECONDS_FOR_A_TEST * test.countTestCases())
        unittest.TestSuite([test]).run(unittest.TestResult())
    signal.alarm(0)


def run_nose(plugin, *files):
    import nose

    class Watchdog(nose.plugins.Plugin):
        enabled = True

        def configure(self, *_):
            pass

        def startTest(self, _):
            signal.alarm(SECONDS_FOR_A_NOSE_TEST)

    module, _, name = plugin.rpartition(".")
    plugins = [getattr(importlib.import_module(module), name)()] if module else []
    nose.run(argv=["nose", "--nologcapture"] + list(files), addplugins=plugins + [Watchdog()])
    signal.alarm(0)


def main(output, mode, *arguments):
    for method, outcome in [("addSuccess", "passed"), ("addFailure", "failed"), ("addError", "failed"), ("addSkip", "skipped")]:
        record(method, outcome)
    signal.signal(signal.SIGALRM, time_out)
    sys.path[0] = os.getcwd()
    try:
        if mode == "nose":
            run_nose(*arguments)
        if mode == "script":
            sys.argv = list(arguments)
            sys.path.insert(0, os.path.dirname(os.path.abspath(arguments[0])))
            runpy.run_path(arguments[0], run_name="__main__")
        for name in arguments if mode == "modules" else []:
            run_module(name)
    finally:
        with open(output, "w") as file:
            json.dump(outcomes, file, indent=0, sort_keys=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
