# SPDX-License-Identifier: GPL-2.0
"""One-way layers: a folder includes only itself and the folders before it."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from .common import Error

# Each tree, and its folders from the lowest up. The files at the top of a tree come last.
LAYERS = {
    Path("drivers/gpu/drm/dbilcd"): ("compat", "core", "bus", "frame", "scan", "chips", "flush",
                                     "kms", "of"),
    Path("selftests/emulator"): ("base", "device", "scan", "bus", "dcs", "tft", "passive",
                                 "chips", "board", "frontend", "tests"),
}

INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')
TOP_FILES = "."


def sources(tree: Path) -> list[Path]:
    return sorted(tree.rglob("*.[ch]"))


def layer_of(tree: Path, path: Path) -> str:
    parts = path.relative_to(tree).parts
    return parts[0] if len(parts) > 1 else TOP_FILES


def included(tree: Path, path: Path) -> Iterator[tuple[int, Path]]:
    """Yield the line and the file of each #include that stays in the tree."""
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if not (match := INCLUDE.match(line)):
            continue
        # As the compiler looks: beside the file, then at the top, which may be on its path.
        for folder in (path.parent, tree):
            target = Path(os.path.normpath(folder / match[1]))
            if target.is_file():
                if target.is_relative_to(tree):
                    yield number, target
                break


def faults(tree: Path, order: Sequence[str]) -> Iterator[str]:
    for path in sources(tree):
        layer = layer_of(tree, path)
        if layer not in order:
            yield f"{path}: {layer}/ is not in the table in scripts/rig/layers.py"
            continue
        for number, target in included(tree, path):
            if layer_of(tree, target) in order[order.index(layer) + 1:]:
                yield f"{path}:{number}: {layer}/ may not include {target.relative_to(tree)}"


def check(tree: Path, folders: Sequence[str]) -> None:
    """Raise Error for each #include against the order, and each folder that it leaves out."""
    if found := list(faults(tree, [*folders, TOP_FILES])):
        raise Error("\n".join([*found, f"the order is {', '.join(folders)}, then the top folder"]))
