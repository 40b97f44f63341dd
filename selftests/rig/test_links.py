# SPDX-License-Identifier: GPL-2.0
"""The check of links in make lint, on a small manual with some text added. Prints KTAP."""

import contextlib
import sys
import tempfile
from pathlib import Path

from rig import links
from rig.common import Error

OTHER = "# Other\n## 1. The Pi's `dc-gpio`\n## Twice\n## Twice\n```sh\n# comment\n```\n"
NO_FILE = "user/a.md:2: user/gone.md is not in the project"

# Each is a name, what follows the heading "Own" in user/a.md, and the complaint.
CASES = [
    ("file", "[x](../dev/b.md) ![x](c.png) [x](../dev)", ""),
    ("anchors", "[x](#own) [x](../dev/b.md#1-the-pis-dc-gpio) [x](../dev/b.md#twice-1)", ""),
    ("url", "[x](https://example.org/gone.md)", ""),
    ("code", "`[x](gone.md)`\n```c\nf[0](gone);\n```", ""),
    ("no_file", "[x](gone.md)", NO_FILE),
    ("code_as_text", '[`x`](gone.md "title")', NO_FILE),
    ("reference", "[x]: gone.md", NO_FILE),
    ("no_image", "![x](d.png)", "user/a.md:2: user/d.png is not in the project"),
    ("outside", "[x](../..)", "user/a.md:2: .. is not in the project"),
    ("no_own_anchor", "[x](#other)", "user/a.md:2: user/a.md has no heading #other"),
    ("no_anchor", "[x](../dev/b.md#twice-2)", "user/a.md:2: dev/b.md has no heading #twice-2"),
    ("comment", "[x](../dev/b.md#comment)", "user/a.md:2: dev/b.md has no heading #comment"),
    ("line_number", "```\n```\n[two\nlines](gone.md)", NO_FILE.replace(":2:", ":5:")),
    ("each", "[x](gone.md) [y](gone.md)", f"{NO_FILE}\n{NO_FILE}"),
]


def complaint(text: str) -> str:
    files = {"user/a.md": f"# Own\n{text}\n", "user/c.png": "", "dev/b.md": OTHER}
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, content in files.items():
            Path(name).parent.mkdir(exist_ok=True)
            Path(name).write_text(content)
        try:
            links.check([Path("user/a.md")])
        except Error as error:
            return str(error)
        return ""


def main() -> int:
    print(f"KTAP version 1\n1..{len(CASES)}")
    failed = False
    for number, (name, text, expected) in enumerate(CASES, 1):
        got = complaint(text)
        if got != expected:
            print(f"# expected {expected!r}, got {got!r}")
            failed = True
        print(f"{'ok' if got == expected else 'not ok'} {number} links.{name}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
