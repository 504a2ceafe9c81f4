"""Fetch a pinned release, migrate it, and run its tests."""

import json
import os
import re
import shutil
import sys
import urllib.parse
import urllib.request

from common import BENCH, CLASSPORT, WORK, run


# Old tests may reach for the network. Where Linux allows it, they get one of their own with loopback alone.
ISOLATION = ["unshare", "-n", "sh", "-c", 'ip link set lo up; exec "$@"', "sh"]
OFFLINE = ISOLATION if shutil.which("unshare") and run([*ISOLATION, "true"]).returncode == 0 else []


def fetch(release):
    """The unpacked source release. pip would run its setup.py, which Python 3 often cannot."""
    folder = WORK / "releases" / release
    if not folder.exists():
        configured = run([sys.executable, "-m", "pip", "config", "get", "global.index-url"]).stdout.strip()
        index = os.environ.get("PIP_INDEX_URL") or configured or "https://pypi.org/simple"
        page = f"{index.rstrip('/')}/{release.rpartition('-')[0].lower()}/"
        link = re.search(rf'href="([^"]*{re.escape(release)}\.(tar\.gz|tgz|tar\.bz2|zip))', urllib.request.urlopen(page).read().decode())
        archive, _ = urllib.request.urlretrieve(urllib.parse.urljoin(page, link[1]))
        shutil.unpack_archive(archive, folder.parent, {"zip": "zip", "tar.bz2": "bztar"}.get(link[2], "gztar"))
    return folder


def outcomes(interpreter, folder, command, path=()):
    output = folder / "outcomes.json"
    search_path = os.pathsep.join(str(it) for it in [folder, *path])
    variables = {**os.environ, "PYTHONPATH": search_path, "PYTHONHASHSEED": "0", "LC_ALL": "C.UTF-8"}
    if command[0] == "pytest":
        pytest = [*OFFLINE, interpreter, "-m", "pytest", "-rA", "-W", "ignore", *command[1:]]
        printed = run(pytest, cwd=folder, env=variables).stdout
        found = re.findall(r"^(PASSED|FAILED|ERROR|XFAIL|XPASS) (.*?)(?: - .*)?$", printed, re.MULTILINE)
        output.write_text(json.dumps({name: [outcome.lower(), ""] for outcome, name in found}, indent=0))
    else:
        recorder = [*OFFLINE, interpreter, "-W", "ignore", BENCH / "record_outcomes.py", output, *command]
        run(recorder, cwd=folder, env=variables, input="")
    return {name: outcome for name, (outcome, _) in json.loads(output.read_text()).items()}


def passed(results):
    return {name for name, outcome in results.items() if outcome == "passed"}


def migrate(folder, *flags):
    """Returns how many findings were applied."""
    report = run([*CLASSPORT, "--write", "--format", "json", *flags], cwd=folder).stdout
    (folder / "findings.json").write_text(report)
    return sum(finding["applied"] for finding in json.loads(report)["findings"])


def chosen(releases):
    """Those that the command line names, or all."""
    names = [it for it in sys.argv[1:] if not it.startswith("--")]
    return [release for release in releases if not names or any(name in release for name in names)]
