"""Time whole processes in turn, and print the tables.

python3 bench/speed.py [peers] [port] [start] [scale] [growth]
"""

import os
import shutil
import statistics
import subprocess
import sys
import time

from common import CLASS_FIXERS, CLASSPORT, WORK, environment, fresh_copy, library_copy, print_heading, print_row, python

CHECK = [*CLASSPORT, "--from", "2", "--check"]
# Where this is set, every start of Node reads the certificates, which hides classport's own share of a short run.
os.environ.pop("NODE_EXTRA_CA_CERTS", None)


def resources_of(command):
    process = subprocess.Popen([str(part) for part in command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, cwd=WORK)
    return os.wait4(process.pid, 0)[2]


def measure(command):
    """Seconds and peak megabytes."""
    start = time.perf_counter()
    usage = resources_of(command)
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def in_turn(commands, rounds, prepare=lambda: None, order=None):
    """The commands alternate, so that a machine that slows down slows them all. `order` can repeat one in a round."""
    samples = {name: [] for name in commands}
    for _ in range(rounds):
        for name in order or commands:
            prepare()
            samples[name].append(measure(commands[name]))
    return {
        name: (statistics.median(seconds for seconds, _ in runs), max(memory for _, memory in runs))
        for name, runs in samples.items()
    }


def table(title, results, reference):
    print_heading(title, "seconds", f"times {reference}", "peak MB")
    for name, (seconds, memory) in results.items():
        print_row(name, f"{seconds:.3f}", f"{seconds / results[reference][0]:.3g}", round(memory))


def marked(folder):
    """As a project of its own, apart from the rest of the work folder."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "setup.cfg").touch()
    return folder


def decodable(folder):
    """2to3 dies on a file with a bad coding comment, and with two processes it then waits for ever."""
    for file in folder.glob("test/bad_coding*.py"):
        file.unlink()
    return folder


def peers():
    tools = environment("peers", "3.11", ["ruff==0.16.10", "ast-grep-cli==0.51.3", "pyupgrade==2.37.3"])
    library = marked(library_copy("2.7", WORK / "library"))
    quick = {
        "classport": [*CHECK, library],
        "classport --jobs 1": [*CHECK, "--jobs", "1", library],
        "ruff": [tools / "ruff", "check", "--no-cache", "--isolated", "--select", "UP001,UP004,UP008,UP039,UP050", library],
        "ast-grep": [tools / "ast-grep", "run", "--lang", "python", "--pattern", "class $A(object): $$$B", library],
    }
    # pyupgrade can only write, so it gets a copy, and one round.
    fixers = [f"--fix={name}" for name in CLASS_FIXERS]
    slow = {
        "pyupgrade": [tools / "pyupgrade", "--py38-plus", *sorted(fresh_copy(library, WORK / "rewritten").rglob("*.py"))],
        "2to3's class fixers": [python("3.11"), "-m", "lib2to3", *fixers, decodable(fresh_copy(library, WORK / "fixed"))],
    }
    table("Python 2.7's library", {**in_turn(quick, 11), **in_turn(slow, 1)}, "ast-grep")


def port():
    """The whole port, written, on a fresh copy each time."""
    library = decodable(marked(library_copy("2.7", WORK / "library")))
    commands = {
        "classport --all": [*CLASSPORT, "--all", "--from", "2", "--write", "--unsafe", WORK / "rewritten"],
        "2to3": [python("3.11"), "-m", "lib2to3", "-wn", "-j2", "--no-diffs", WORK / "rewritten"],
    }
    # A short run meets one spell of a noisy machine, where a long one meets many.
    order = ["classport --all"] * 2 + ["2to3"] + ["classport --all"] * 2
    results = in_turn(commands, 3, lambda: fresh_copy(library, WORK / "rewritten"), order)
    table("porting Python 2.7's library", results, "2to3")


def written(name, text):
    folder = marked(WORK / name)
    (folder / "module.py").write_text(text)
    return folder / "module.py"


def start():
    small = written("small", "class Box(object):\n    def __init__(self):\n        super(Box, self).__init__()\n")
    table(
        "one small file",
        in_turn({"node -e 0": ["node", "-e", "0"], "classport": [*CLASSPORT, "--check", small]}, 41),
        "node -e 0",
    )


def classes(count, base):
    body = "    def __init__(self):\n        super(C{0}, self).__init__()\n    def __eq__(self, other):\n        return True\n"
    return "class C0(object): pass\n" + "".join(f"class C{n}({base(n)}):\n" + body.format(n) for n in range(1, count))


def scale():
    library = marked(library_copy("2.7", WORK / "library"))
    shutil.rmtree(WORK / "ten", ignore_errors=True)
    for number in range(10):
        fresh_copy(library, WORK / "ten" / f"copy{number}")
    marked(WORK / "ten")
    table("the library", in_turn({"one copy": [*CHECK, library], "ten copies": [*CHECK, WORK / "ten"]}, 3), "one copy")
    for title, base in [("classes in one file", lambda n: "object"), ("classes in one chain", lambda n: f"C{n - 1}")]:
        for mode in ("--check", "--diff"):
            commands = {
                f"{count:,}": [*CLASSPORT, "--from", "2", mode, written(f"classes{count}", classes(count, base))]
                for count in (1000, 10000)
            }
            table(f"{title}, {mode}", in_turn(commands, 3), "1,000")


def documented_classes(count):
    one = "class C{0}(object):\n    def __init__(self):\n        super(C{0}, self).__init__()\nC{0}.__doc__ = 'Number {0}.'\n"
    return {"module.py": "".join(one.format(n) for n in range(count))}


def hashed_pieces(count):
    pieces = "".join(f"s += '\\x{n % 256:02x}'\n" for n in range(count))
    return {"module.py": f"import hashlib\ns = ''\n{pieces}print hashlib.md5(s).hexdigest()\n"}


def comprehensions(count):
    lines = "".join(f"a{n} = [x for x in range({n})]\n" for n in range(count))
    return {"module.py": f"{lines}print x\n"}


def subclasses(count):
    base = "class Base(object):\n    def __cmp__(self, other):\n        return 0\n    def next(self):\n        return self.size / 2\n"
    one = "from base import Base\nclass C{0}(Base):\n    def __init__(self):\n        super(C{0}, self).__init__()\n        self.size = {0}\n    def half(self):\n        return self.size / 2, self.next()\n"
    return {"base.py": base, **{f"module{n}.py": one.format(n) for n in range(count)}}


def cpu_seconds(files):
    shutil.rmtree(WORK / "growth", ignore_errors=True)
    folder = marked(WORK / "growth")
    for name, text in files.items():
        (folder / name).write_text(text)
    command = [*CLASSPORT, "--all", "--from", "2", "--unsafe", "--diff", "--jobs", "1", folder]
    return statistics.median(usage.ru_utime + usage.ru_stime for usage in (resources_of(command) for _ in range(3)))


def growth():
    """Inputs that once took quadratic time."""
    print_heading("input", "a tenth, CPU seconds", "all of it", "times")
    for title, make, count in [
        ("10,000 classes with super() and __doc__", documented_classes, 10000),
        ("2,000 pieces of a string that is hashed", hashed_pieces, 2000),
        ("4,000 comprehensions that share a variable", comprehensions, 4000),
        ("2,500 files that subclass one class", subclasses, 2500),
    ]:
        small, large = cpu_seconds(make(count // 10)), cpu_seconds(make(count))
        print_row(title, f"{small:.2f}", f"{large:.2f}", f"{large / small:.1f}")


WORK.mkdir(exist_ok=True)
for part in (peers, port, start, scale, growth):
    if part.__name__ in sys.argv or len(sys.argv) == 1:
        part()
