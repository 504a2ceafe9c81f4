"""Starts classport with the JavaScript runtime from the package deno, so that Node is not needed."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

import deno

FOLDER = Path(__file__).parent / "js"
# With a configuration of its own, no deno.json or lock file of the user's project counts.
OPTIONS = ["run", "--quiet", "--allow-all", "--no-lock", "--config", str(FOLDER / "deno.json")]


def main() -> None:
    command = [str(deno.find_deno_bin()), *OPTIONS, str(FOLDER / "dist" / "cli.js"), *sys.argv[1:]]
    os.environ["DENO_NO_UPDATE_CHECK"] = "1"
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    # In place of this process, so that signals and the terminal are classport's own.
    os.execv(command[0], command)
