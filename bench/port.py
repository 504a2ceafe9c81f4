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
    "python-dateutil-1.5": Tests("test.py"),
    "ipaddr-2.1.10": Tests("ipaddr_test.py"),
    "simplejson-2.0.9": Tests("simplejson/tests/test_*.py"),
    "Pygments-1.0": Tests("tests/test_*.py", "examplefiles|latex"),
    "Mako-0.2.5": Tests("test/*.py", "__init__|alltests|util|babel|cache|pygment", source="lib"),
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
    return passed(outcomes(python(version), copy / tests.folder, ["nose", tests.plugin, *files], path))


def port(release):
    original, ported = (fresh_copy(fetch(release), WORK / name / release) for name in ("original", "ported"))
    applied = migrate(ported, "--all", "--from", "2", "--unsafe")
    before = passing(RELEASES[release], "2.7", original)
    after = passing(RELEASES[release], "3.13", ported) & before
    print_row(release, applied, len(before), len(after), f"{len(after) / len(before):.0%}")
    return len(after) / len(before)


print_heading("release", "findings applied", "pass on 2.7", "still pass on 3.13", "share")
print_row("mean", "", "", "", f"{statistics.mean([port(release) for release in chosen(RELEASES)]):.0%}")
