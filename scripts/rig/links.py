# SPDX-License-Identifier: GPL-2.0
"""Links in Markdown: each must lead to a file of the project, and to a heading in it."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import unquote

from .common import Error

FENCED = re.compile(r"^[ \t]*(```|~~~).*?^[ \t]*\1", re.MULTILINE | re.DOTALL)
CODE = re.compile(r"`[^`\n]*`")
HEADING = re.compile(r"^#{1,6} +(.*?)[ #]*$", re.MULTILINE)
# [text](target), or the line "[label]: target" that [text][label] refers to.
LINK = re.compile(r"(?:\]\(\s*|^\[[^\]\n]+\]: +)<?([^\s)>]*)", re.MULTILINE)
SCHEME = re.compile(r"[a-z][a-z+]*:")


def prose(page: Path) -> str:
    """Return the text with its blocks of code emptied, which keeps the lines' numbers."""
    return FENCED.sub(lambda block: "\n" * block[0].count("\n"), page.read_text())


def anchors(page: Path) -> set[str]:
    """Name the headings as GitHub does, which numbers those that repeat."""
    found: set[str] = set()
    for heading in HEADING.findall(prose(page)):
        text = re.sub(r"\]\([^)]*\)", "", heading).lower()
        name = first = re.sub(r"[^\w -]", "", text).replace(" ", "-")
        repeats = 0
        while name in found:
            repeats += 1
            name = f"{first}-{repeats}"
        found.add(name)
    return found


def faults(page: Path) -> Iterator[str]:
    text = CODE.sub("", prose(page))
    for link in LINK.finditer(text):
        if SCHEME.match(link[1]):
            continue
        name, _, anchor = unquote(link[1]).partition("#")
        target = Path(os.path.normpath(page.parent / name)) if name else page
        line = text.count("\n", 0, link.start()) + 1
        if target.is_absolute() or ".." in target.parts or not target.exists():
            yield f"{page}:{line}: {target} is not in the project"
        elif anchor and (target.suffix != ".md" or anchor not in anchors(target)):
            yield f"{page}:{line}: {target} has no heading #{anchor}"


def check(pages: Sequence[Path]) -> None:
    """Raise Error for each broken link. Paths start at the working folder; URLs are not tried."""
    if found := [fault for page in pages for fault in faults(page)]:
        raise Error("\n".join(found))
