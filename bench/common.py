"""What the benchmarks share: interpreters, a work folder outside the repository, and tables."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

BENCH = Path(__file__).resolve().parent
CLASSPORT = ["node", str(BENCH.parent / "dist" / "cli.js")]
WORK = Path(os.environ.get("BENCH_WORK", Path(tempfile.gettempdir()) / "classport-bench"))
CLASS_FIXERS = ["metaclass", "methodattrs", "next", "nonzero", "standarderror"]


def run(command, **options):
    return subprocess.run([str(part) for part in command], capture_output=True, text=True, errors="replace", **options)


def prefix(version):
    """Where pyenv keeps a version such as 2.7."""
    found = sorted((Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv")) / "versions").glob(f"{version}.*"))
    if not found:
        raise SystemExit(f"this needs Python {version}: pyenv install {version}")
    return found[-1]


def python(version):
    return prefix(version) / "bin" / "python"


def environment(name, version, packages):
    """The bin folder of a virtual environment, made on first use."""
    folder = WORK / "environments" / name
    if not (folder / "ready").exists():
        run([python(version), "-m", "venv", folder], check=True)
        run([folder / "bin" / "python", "-m", "pip", "install", *packages], check=True)
        (folder / "ready").touch()
    return folder / "bin"


def fresh_copy(source, target, **options):
    shutil.rmtree(target, ignore_errors=True)
    return Path(shutil.copytree(source, target, **options))


def library_copy(version, target):
    """The Python files of a standard library."""

    def others(folder, names):
        return [
            it for it in names if it in ("site-packages", "__pycache__") or not (it.endswith(".py") or Path(folder, it).is_dir())
        ]

    return fresh_copy(prefix(version) / "lib" / f"python{version}", target, ignore=others)


def print_row(*cells):
    print("| " + " | ".join(f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in cells) + " |", flush=True)


def print_heading(*cells):
    print()
    print_row(*cells)
    print_row(*["---"] * len(cells))
