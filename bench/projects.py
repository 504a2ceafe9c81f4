"""Fetch pinned releases, migrate them, run their tests, and print the tables.

python3 bench/projects.py [NAME...]

Each copy keeps its outcomes.json in the work folder, with the cause of each failure.
"""

import json
import os
import re
import shutil
import sys
import urllib.parse
import urllib.request

from common import BENCH, CLASS_FIXERS, CLASSPORT, WORK, environment, fresh_copy, prefix, print_heading, print_row, python, run

# The release, and the files of its tests.
PYTHON_2_ONLY = {
    "ipaddr-2.1.10": ["ipaddr_test.py"],
    "BeautifulSoup-3.2.1": ["BeautifulSoupTests.py"],
    "python-dateutil-1.5": ["test.py"],
    "sympy-0.7.1": [f"sympy/{name}/tests/test_*.py" for name in ("core", "logic", "matrices", "ntheory", "geometry")],
}
# The release, its interpreter, what its tests need, and how they run.
BOTH_VERSIONS = {
    "Django-1.11.29": ("3.6", ["pytz==2024.1"], ["script", "tests/runtests.py", "--parallel=1", "--noinput"]),
    "python-dateutil-2.8.2": ("3.8", ["six==1.16.0", "pytest==6.2.5", "pytest-cov==3.0.0", "freezegun==1.2.2", "hypothesis==6.31.6"], ["pytest", "dateutil"]),
    "html5lib-1.1": ("3.8", ["six==1.16.0", "webencodings==0.5.1", "pytest==4.6.11", "pytest-expect==1.1.0", "mock==3.0.5"], ["pytest", "html5lib"]),
}
LIBRARY_TESTS = """abc argparse ast binop class collections configparser contextlib copy csv dataclasses decimal decorators descr dict
difflib email enum fractions functools generators genericclass inspect ipaddress iter json mailbox optparse ordered_dict pathlib
pickle plistlib pprint property pydoc random re richcmp set statistics subclassinit super tarfile tempfile textwrap types typing
unittest userdict userlist weakref xml_etree zipfile""".split()


def fetch(release):
    """The unpacked source release. pip would run its setup.py, which Python 3 often cannot."""
    folder = WORK / "releases" / release
    if not folder.exists():
        configured = run([sys.executable, "-m", "pip", "config", "get", "global.index-url"]).stdout.strip()
        index = os.environ.get("PIP_INDEX_URL") or configured or "https://pypi.org/simple"
        page = f"{index.rstrip('/')}/{release.rpartition('-')[0].lower()}/"
        link = re.search(rf'href="([^"]*{re.escape(release)}\.tar\.gz)', urllib.request.urlopen(page).read().decode())
        archive, _ = urllib.request.urlretrieve(urllib.parse.urljoin(page, link[1]))
        shutil.unpack_archive(archive, folder.parent, "gztar")
    return folder


def outcomes(interpreter, folder, command):
    output = folder / "outcomes.json"
    variables = {**os.environ, "PYTHONPATH": str(folder), "PYTHONHASHSEED": "0", "LC_ALL": "C.UTF-8"}
    if command[0] == "pytest":
        printed = run([interpreter, "-m", "pytest", "-rA", "-W", "ignore", *command[1:]], cwd=folder, env=variables).stdout
        found = re.findall(r"^(PASSED|FAILED|ERROR|XFAIL|XPASS) (.*?)(?: - .*)?$", printed, re.MULTILINE)
        output.write_text(json.dumps({name: [outcome.lower(), ""] for outcome, name in found}, indent=0))
    else:
        run([interpreter, "-W", "ignore", BENCH / "record_outcomes.py", output, *command], cwd=folder, env=variables, input="")
    return {name: outcome for name, (outcome, _) in json.loads(output.read_text()).items()}


def passed(results):
    return {name for name, outcome in results.items() if outcome == "passed"}


def migrate(folder, *flags):
    report = run([*CLASSPORT, "--write", "--format", "json", *flags], cwd=folder).stdout
    (folder / "findings.json").write_text(report)
    return sum(finding["applied"] for finding in json.loads(report)["findings"])


def convert(folder, without):
    # sympy's copy of mpmath runs on both versions as it is, and 2to3 breaks it.
    files = [file for file in folder.rglob("*.py") if "mpmath" not in file.parts]
    run([python("3.8"), "-m", "lib2to3", "-wn", "-j2", "--no-diffs", *[f"--nofix={name}" for name in without], *files])


def port(release):
    source = fetch(release)
    files = sorted(file for pattern in PYTHON_2_ONLY[release] for file in source.glob(pattern))
    command = ["modules", *[file.relative_to(source) for file in files]]
    original, converted, ported = (fresh_copy(source, WORK / name / release) for name in ("original", "2to3", "classport"))
    convert(converted, [])
    applied = migrate(ported, "--from", "2", "--unsafe")
    convert(ported, CLASS_FIXERS)
    # From 3.7 on a generator may not raise StopIteration, and BeautifulSoup 3 then fails as it is imported.
    version = "3.6" if release.startswith("Beautiful") else "3.8"
    python3 = environment(f"ports-{version}", version, ["sgmllib3k==1.0.0"]) / "python"
    runs = [(python("2.7"), original), (python3, converted), (python3, ported)]
    on2, alone, together = (passed(outcomes(interpreter, folder, command)) for interpreter, folder in runs)
    print_row(release, applied, len(on2), len(alone & on2), len(together & on2), len((alone & on2) - together))


def compare(name, applied, before, after):
    changed = sorted(test for test in before.keys() | after.keys() if before.get(test) != after.get(test))
    print_row(name, applied, len(before), len(passed(before)), len(passed(after)), " ".join([str(len(changed)), *changed[:10]]))


def tidy(release):
    version, packages, command = BOTH_VERSIONS[release]
    interpreter = environment(release, version, packages) / "python"
    original, tidied = (fresh_copy(fetch(release), WORK / name / release) for name in ("original", "classport"))
    applied = migrate(tidied, "--from", "3")
    compare(release, applied, *(outcomes(interpreter, folder, command) for folder in (original, tidied)))


def tidy_library():
    others = shutil.ignore_patterns("site-packages", "__pycache__")
    copies = [fresh_copy(prefix("3.8"), WORK / name / "python-3.8", ignore=others, symlinks=True) for name in ("original", "classport")]
    applied = migrate(copies[1] / "lib" / "python3.8", "--from", "3")
    command = ["modules", *[f"test.test_{name}" for name in LIBRARY_TESTS]]
    compare("Python 3.8's library", applied, *(outcomes(copy / "bin" / "python3.8", copy, command) for copy in copies))


def main(names):
    def chosen(releases):
        return [release for release in releases if not names or any(name in release for name in names)]

    print_heading("release", "findings applied", "pass on 2.7", "after 2to3", "after classport and 2to3", "only after 2to3")
    for release in chosen(PYTHON_2_ONLY):
        port(release)
    print_heading("release", "findings applied", "tests", "pass before", "pass after", "changed")
    for release in chosen(BOTH_VERSIONS):
        tidy(release)
    if chosen(["library"]):
        tidy_library()


main(sys.argv[1:])
