"""Count the files that come out differently when a port is done in stages.

python3 bench/stages.py [NAME...]

The trees stay in the work folder, so that a difference can be read.
"""

import shutil

from common import WORK, environment, fresh_copy, library_copy, print_heading, print_row, run
from releases import chosen, fetch, migrate

LIBRARY = "library-2.7"
INPUTS = [LIBRARY, "dnspython-1.11.1", "Whoosh-1.8.4", "docutils-0.6"]
SAFE = ["--all", "--from", "2"]
WHOLE = [*SAFE, "--unsafe"]


def differences(one, other):
    files = {file.relative_to(folder) for folder in (one, other) for file in folder.rglob("*.py")}
    return sum(not (other / it).exists() or (one / it).read_bytes() != (other / it).read_bytes() for it in files)


def after(source, name, *runs):
    copy = fresh_copy(source, source.parent / name)
    for flags in runs:
        migrate(copy, *flags)
    return copy


def measure(name, ruff):
    target = WORK / "stages" / name / "original"
    original = library_copy("2.7", target) if name == LIBRARY else fresh_copy(fetch(name), target)
    (original / "setup.cfg").touch()
    ported = after(original, "ported", WHOLE)
    formatted = after(ported, "formatted")
    run([ruff, "format", "--isolated", "--no-cache", formatted])
    forgotten = after(ported, "forgotten")
    shutil.rmtree(forgotten / ".classport")
    print_row(
        name,
        differences(original, ported),
        differences(ported, after(ported, "again", WHOLE)),
        differences(formatted, after(formatted, "formatted-again", WHOLE)),
        differences(forgotten, after(forgotten, "forgotten-again", SAFE)),
        differences(ported, after(original, "staged", SAFE, WHOLE)),
    )


formatter = environment("formatter", "3.11", ["ruff==0.16.10"]) / "ruff"
print_heading("code", "files ported", "a second run", "after `ruff format`", "safe edits with no record", "safe edits first")
for release in chosen(INPUTS):
    measure(release, formatter)
