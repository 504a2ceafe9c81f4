"""Prepare releases of Python 2 with `--keep-2`, and count their tests that still pass: on 2.7, and after the cutover.

python3 bench/keep_2.py [NAME...]
"""

import statistics

from common import WORK, fresh_copy, print_heading, print_row, run
from port import RELEASES, passing
from releases import chosen, fetch, migrate

PORT = ["--all", "--from", "2"]


def changed_lines(original, copy):
    """How many lines of the original's Python files are gone or changed."""
    rows = [it.split("\t") for it in run(["git", "diff", "--no-index", "--numstat", original, copy]).stdout.splitlines()]
    return sum(int(removed) for _, removed, name in rows if name.endswith(".py"))


def prepare(release):
    tests = RELEASES[release]
    original, copy = (fresh_copy(fetch(release), WORK / name / release) for name in ("original", "prepared"))
    before = passing(tests, "2.7", original)
    shares = []
    for flags in [["--keep-2"], ["--keep-2", "--unsafe"]]:
        migrate(copy, *PORT, *flags)
        shares.append(len(passing(tests, "2.7", copy) & before) / len(before))
    early = changed_lines(original, copy)
    migrate(copy, *PORT, "--unsafe")
    shares += [early / changed_lines(original, copy), len(passing(tests, "3.13", copy) & before) / len(before)]
    print_row(release, *[f"{it:.1%}" for it in shares])
    return shares


print_heading("release", "on 2.7, safe edits", "on 2.7, with --unsafe", "of the port's lines", "on 3.13 after the cutover")
print_row("mean", *[f"{statistics.mean(it):.1%}" for it in zip(*[prepare(release) for release in chosen(RELEASES)], strict=True)])
