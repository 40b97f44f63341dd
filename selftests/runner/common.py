# SPDX-License-Identifier: GPL-2.0
"""What every part of the runner needs."""

import subprocess
from pathlib import Path

SELFTESTS = Path(__file__).resolve().parent.parent
TOP = SELFTESTS.parent
OUT = TOP / "build/test"


class Error(Exception):
    """The suite cannot be run as it is described."""


def run(*command: str | Path) -> str:
    """Run a build step, and return its output."""
    done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, errors="replace")
    if done.returncode:
        raise Error(f"{' '.join(map(str, command))} failed:\n{done.stdout}")
    return done.stdout
