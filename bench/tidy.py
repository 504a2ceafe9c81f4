"""Run the tests of releases that are on Python 3 already, before and after `--from 3 --write`.

python3 bench/tidy.py [--drop-2] [NAME...]

With `--drop-2` the edits for review are applied too, and the files that import six or `__future__` are counted.
"""

import re
import shutil
import sys

from common import WORK, environment, fresh_copy, prefix, print_heading, print_row
from releases import chosen, fetch, migrate, outcomes, passed

# The release, its interpreter, what its tests need, and how they run.
BOTH_VERSIONS = {
    "Django-1.11.29": ("3.6", ["pytz==2024.1"], ["script", "tests/runtests.py", "--parallel=1", "--noinput"]),
    "python-dateutil-2.8.2": (
        "3.8",
        ["six==1.16.0", "pytest==6.2.5", "pytest-cov==3.0.0", "freezegun==1.2.2", "hypothesis==6.31.6"],
        ["pytest", "dateutil"],
    ),
    "html5lib-1.1": (
        "3.8",
        ["six==1.16.0", "webencodings==0.5.1", "pytest==4.6.11", "pytest-expect==1.1.0", "mock==3.0.5"],
        ["pytest", "html5lib"],
    ),
    "toolz-0.10.0": ("3.8", ["pytest==6.2.5"], ["pytest", "toolz"]),
}
LIBRARY_TESTS = """abc argparse ast binop class collections configparser contextlib copy csv dataclasses decimal decorators descr dict
difflib email enum fractions functools generators genericclass inspect ipaddress iter json mailbox optparse ordered_dict pathlib
pickle plistlib pprint property pydoc random re richcmp set statistics subclassinit super tarfile tempfile textwrap types typing
unittest userdict userlist weakref xml_etree zipfile""".split()


DROPS = "--drop-2" in sys.argv
FLAGS = ["--from", "3", *(["--drop-2", "--unsafe"] if DROPS else [])]
SHIM_IMPORT = re.compile(rb"^\s*(from|import) .*\b(six|__future__)\b", re.MULTILINE)


def files_with_shims(folder):
    return sum(bool(SHIM_IMPORT.search(file.read_bytes())) for file in folder.rglob("*.py") if file.is_file())


def compare(name, applied, before, after, *more):
    changed = sorted(test for test in before.keys() | after.keys() if before.get(test) != after.get(test))
    print_row(name, applied, len(before), len(passed(before)), len(passed(after)), " ".join([str(len(changed)), *changed[:10]]), *more)


def tidy(release):
    version, packages, command = BOTH_VERSIONS[release]
    interpreter = environment(release, version, packages) / "python"
    original, tidied = (fresh_copy(fetch(release), WORK / name / release) for name in ("original", "classport"))
    applied = migrate(tidied, *FLAGS)
    shims = [files_with_shims(folder) for folder in (original, tidied) if DROPS]
    compare(release, applied, *(outcomes(interpreter, folder, command) for folder in (original, tidied)), *shims)


def tidy_library():
    others = shutil.ignore_patterns("site-packages", "__pycache__")
    copies = [
        fresh_copy(prefix("3.8"), WORK / name / "python-3.8", ignore=others, symlinks=True) for name in ("original", "classport")
    ]
    applied = migrate(copies[1] / "lib" / "python3.8", "--from", "3")
    command = ["modules", *[f"test.test_{name}" for name in LIBRARY_TESTS]]
    compare("Python 3.8's library", applied, *(outcomes(copy / "bin" / "python3.8", copy, command) for copy in copies))


print_heading("release", "findings applied", "tests", "pass before", "pass after", "changed", *["shims before", "after"] * DROPS)
for name in chosen(BOTH_VERSIONS):
    tidy(name)
if chosen(["library"]) and not DROPS:
    tidy_library()
