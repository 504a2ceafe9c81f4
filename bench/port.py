"""Port releases of Python 2 with one command, and count their own tests that still pass.

python3 bench/port.py [NAME...]

Each copy keeps its outcomes.json in the work folder, with the cause of each failure.
"""

import re
import statistics
from typing import NamedTuple

from common import WORK, fresh_copy, print_heading, print_row, python, run
from releases import chosen, fetch, migrate, outcomes, passed


class Tests(NamedTuple):
    patterns: str
    skipped: str = "__init__"
    source: str = "."
    folder: str = "."
    plugin: str = "-"


RELEASES = {
    "SQLAlchemy-0.5.8": Tests(
        "test/base/test_*.py test/sql/test_*.py test/orm/**/test_*.py test/ext/test_*.py",
        source="lib",
        plugin="sqlalchemy.test.noseplugin.NoseSQLAlchemy",
    ),
    "Jinja2-2.5.5": Tests("jinja2/testsuite/*.py", "__init__|doctests"),
    "pyasn1-0.0.13": Tests("test/type/*.py test/codec/*/*.py", "__init__|suite"),
    "mpmath-0.13": Tests("mpmath/tests/test_*.py"),
    "dnspython-1.11.1": Tests("tests/*.py", "resolver|dnssec", folder="tests"),
    "Whoosh-1.8.4": Tests("tests/test_*.py", "test_pool", source="src"),
    "amqplib-0.6.1": Tests("tests/client_0_8/test_*.py", "channel|connection|with"),
    "cssutils-0.9.5.1": Tests("src/tests/test_*.py", source="src"),
    "dulwich-0.9.1": Tests("dulwich/tests/test_*.py", "blackbox|fastexport|client|hooks"),
    "FormEncode-1.2.2": Tests("tests/test_*.py", "doctests|schema"),
    "ftputil-2.4.2": Tests("_test_*.py", "real_ftp|_test_base"),
    "jsonpickle-0.3.1": Tests("tests/util_tests.py tests/jsonpickle_test.py"),
    "mox-0.5.3": Tests("mox_test.py stubout_test.py"),
    "PyAMF-0.5.1": Tests("pyamf/tests/test_*.py pyamf/tests/modules/test_*.py pyamf/tests/remoting/test_*.py"),
    "pytils-0.2.3": Tests("pytils/test/test_*.py"),
    "storm-0.16.0": Tests("tests/*.py tests/store/sqlite.py tests/databases/sqlite.py", "__init__|mocker|helper"),
    "docutils-0.6": Tests("test/test_*.py", "functional", source="extras", folder="test"),
    "Genshi-0.6": Tests("genshi/tests/*.py genshi/*/tests/*.py"),
}
RUNNERS = {"2.7": "nose==1.3.7", "3.13": "pynose==1.5.5"}


def runner(version):
    folder = WORK / f"nose-{version}"
    if not folder.exists():
        run([python(version), "-m", "pip", "install", "--target", folder, RUNNERS[version]], check=True)
    return folder


def passing(tests, version, copy):
    files = sorted(file for it in tests.patterns.split() for file in copy.glob(it) if not re.search(tests.skipped, file.name))
    path = [copy, copy / tests.source, runner(version)]
    names = passed(outcomes(python(version), copy / tests.folder, ["nose", tests.plugin, *files], path))
    # A generated test can have a path in its name.
    return {name.replace(str(copy), "") for name in names}


def port(release):
    original, ported = (fresh_copy(fetch(release), WORK / name / release) for name in ("original", "ported"))
    applied = migrate(ported, "--all", "--from", "2", "--unsafe")
    before = passing(RELEASES[release], "2.7", original)
    after = passing(RELEASES[release], "3.13", ported) & before
    print_row(release, applied, len(before), len(after), f"{len(after) / len(before):.0%}")
    return len(after) / len(before)


if __name__ == "__main__":
    print_heading("release", "findings applied", "pass on 2.7", "still pass on 3.13", "share")
    print_row("mean", "", "", "", f"{statistics.mean([port(release) for release in chosen(RELEASES)]):.0%}")
