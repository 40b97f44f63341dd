# SPDX-License-Identifier: GPL-2.0
"""Check the ways to install and the overlays, or the ports. Prints KTAP."""

import argparse
import re
import sys
import tempfile
from pathlib import Path

from rig.common import Error

from . import overlays, ports, ways

GROUPS = {"install": ways.CHECKS | overlays.CHECKS, "ports": ports.CHECKS}


def main() -> int:
    parser = argparse.ArgumentParser(prog="selftests/install/run", description=__doc__)
    parser.add_argument("group", choices=GROUPS)
    parser.add_argument("pattern", nargs="?", default="", metavar="PATTERN",
                        help="a regular expression for the checks' names")
    args = parser.parse_args()
    checks = GROUPS[args.group]
    try:
        chosen = [(name, check) for name, check in checks.items() if re.search(args.pattern, name)]
    except re.error as error:
        parser.error(f"PATTERN is not a regular expression: {error}")
    if not chosen:
        sys.exit(f"T={args.pattern} matches no test; there are: {', '.join(checks)}")

    print(f"KTAP version 1\n1..{len(chosen)}", flush=True)
    failed = 0
    for number, (name, check) in enumerate(chosen, 1):
        try:
            with tempfile.TemporaryDirectory(prefix="dbilcd-install.") as scratch:
                check(Path(scratch))
            print(f"ok {number} {name}", flush=True)
        except Error as error:
            print(*(f"# {line}" for line in str(error).splitlines()[-30:]), sep="\n")
            print(f"not ok {number} {name}", flush=True)
            failed += 1
    print(f"{len(chosen) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
