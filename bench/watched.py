"""Time the tests of ported releases, plainly and as `--test` watches them.

python3 bench/watched.py [NAME...]
"""

import shlex
import statistics

from common import CLASSPORT, WORK, fresh_copy, print_heading, print_row, python, run
from releases import OFFLINE, chosen, fetch, migrate

RELEASES = {
    "mpmath-0.13": "cd mpmath/tests && {python} runtests.py -local",
    "PyAMF-0.5.1": "{python} -m unittest discover -s pyamf/tests -t .",
    "dulwich-0.9.1": "{python} -m unittest dulwich.tests.test_pack dulwich.tests.test_diff_tree dulwich.tests.test_walk",
}
VERSIONS = ["3.11", "3.13"]
ROUNDS = 3


def seconds(folder, command, is_watched):
    """The command times itself, so that classport's reading does not count."""
    times = WORK / "watched" / "times"
    clock = f"date +%s.%N >> {shlex.quote(str(times))}"
    timed = f"export PYTHONDONTWRITEBYTECODE=1; {clock}; ({command}); {clock}"
    times.write_text("")
    watching = [*CLASSPORT, "--check", "--only", "test-failures", "--test"]
    run([*OFFLINE, *(watching if is_watched else ["sh", "-c"]), timed], cwd=folder, input="")
    start, end = map(float, times.read_text().split())
    return end - start


print_heading("release", "Python", "plain, seconds", "watched", "times")
for release in chosen(RELEASES):
    ported = fresh_copy(fetch(release), WORK / "watched" / release)
    migrate(ported, "--all", "--from", "2", "--unsafe")
    for version in VERSIONS:
        tests = RELEASES[release].format(python=shlex.quote(str(python(version))))
        pairs = [[seconds(ported, tests, it) for it in (False, True)] for _ in range(ROUNDS)]
        plain, watched = (statistics.median(column) for column in zip(*pairs, strict=True))
        print_row(release, version, f"{plain:.1f}", f"{watched:.1f}", f"{watched / plain:.1f}")
