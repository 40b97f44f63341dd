# SPDX-License-Identifier: GPL-2.0
"""A panel's init file: compiled, and then spoilt if the panel asks for that."""

import os
from pathlib import Path

from rig.common import TOP, Error, run

from .panels import Panel

NOP = bytes([0, 0])
NO_DELAY = bytes([0, 1, 0])


def padded(data: bytes, size: int) -> bytes:
    """Return a well-formed file of just that size, which does the same."""
    while (size - len(data)) % len(NO_DELAY):
        data += NOP
    return data + NO_DELAY * ((size - len(data)) // len(NO_DELAY))


def options(panel: Panel, folder: Path) -> list[str | Path]:
    """Write the file, and return the options of scripts/guest that hand it over."""
    text, binary = panel.init_file, folder / f"{panel.firmware}.bin"
    if not text:
        text = folder / f"{panel.name}.txt"
        text.write_text(panel.keys["init"])
    run(os.environ["PYTHON"], TOP / "scripts/dbilcd-init", text, binary)

    data = binary.read_bytes()
    match panel.keys.get("init_saved", "compiled"):
        case "compiled":
            pass
        case "elsewhere":
            return ["--with", binary]
        case "as text":
            data = text.read_bytes()
        case "as UTF-16":
            data = text.read_text().encode("utf-16")
        case int(size):
            data = padded(data, size) if size > len(data) else data[:size]
        case other:
            raise Error(f"panel {panel.name}: init_saved cannot be '{other}'")
    binary.write_bytes(data)
    return ["--firmware", binary]
