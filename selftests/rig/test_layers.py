# SPDX-License-Identifier: GPL-2.0
"""The check of layers in make lint, on a small tree with one line added. Prints KTAP."""

import contextlib
import sys
import tempfile
from pathlib import Path

from rig import layers
from rig.common import Error

FILES = ["outside.h", "t/top.h", "t/low/low.h", "t/low/deep/deep.h", "t/high/high.h"]
ORDER = "\nthe order is low, high, then the top folder"
UPWARDS = "t/low/a.c:2: low/ may not include high/high.h" + ORDER

# Each is a name, a file, its second line, and the complaint.
CASES = [
    ("downwards", "t/high/a.c", '#include "../low/low.h"', ""),
    ("same_folder", "t/low/a.c", '#include "deep/deep.h"', ""),
    ("from_the_top", "t/a.c", '#include "high/high.h"', ""),
    ("outside", "t/low/a.c", '#include "../../outside.h"', ""),
    ("system", "t/low/a.c", "#include <stdio.h>", ""),
    ("upwards", "t/low/a.c", '#include "../high/high.h"', UPWARDS),
    ("out_and_back", "t/low/a.c", '#include "../../t/high/high.h"', UPWARDS),
    ("by_include_path", "t/low/a.c", '#include "high/high.h"', UPWARDS),
    ("in_brackets", "t/low/a.c", " # include <high/high.h>", UPWARDS),
    ("the_top", "t/low/deep/a.h", '#include "../../top.h"',
     "t/low/deep/a.h:2: low/ may not include top.h" + ORDER),
    ("unlisted_folder", "t/new/a.c", "",
     "t/new/a.c: new/ is not in the table in scripts/rig/layers.py" + ORDER),
]


def complaint(name: str, line: str) -> str:
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for path in map(Path, [*FILES, name]):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
        Path(name).write_text(f"\n{line}\n")
        try:
            layers.check(Path("t"), ["low", "high"])
        except Error as error:
            return str(error)
        return ""


def main() -> int:
    print(f"KTAP version 1\n1..{len(CASES)}")
    failed = False
    for number, (name, file, line, expected) in enumerate(CASES, 1):
        got = complaint(file, line)
        if got != expected:
            print(f"# expected {expected!r}, got {got!r}")
            failed = True
        print(f"{'ok' if got == expected else 'not ok'} {number} layers.{name}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
