# SPDX-License-Identifier: GPL-2.0
"""The peers' results, kept under a hash of all that they depend on. Checkouts share them."""

import functools
import hashlib
import json
import tempfile
from pathlib import Path

from rig import build
from rig.common import CACHE, RIG, TOP, Kernel

FOLDER = CACHE / "bench"


@functools.cache
def hash_of_inputs(kernel: Kernel, client: Path) -> str:
    emulator = TOP / "selftests/emulator"
    files = [
        client, kernel.folder / "release", TOP / "scripts/dbilcd-init",
        *(TOP / "selftests/bench" / name for name in ("guests.py", "memory.sh")),
        TOP / "dts/st7789v.dts", TOP / "dts/spi0-display.dtsi",
        *sorted((TOP / "scripts/rig").glob("*.py")),
        RIG / "init", RIG / "base.dts", RIG / "protocol.h",
        *build.sources(RIG / "module"), *build.sources(RIG / "peers"),
        *(path for path in build.sources(emulator) if emulator / "tests" not in path.parents)]
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


class Entry:
    """The place of one result. `run` names the guest and its command."""

    def __init__(self, kernel: Kernel, client: Path, run: str) -> None:
        key = hashlib.sha256(f"{hash_of_inputs(kernel, client)} {run}".encode())
        self.path = FOLDER / f"{key.hexdigest()}.json"

    def load(self) -> dict[str, int]:
        return dict(json.loads(self.path.read_text())) if self.path.exists() else {}

    def save(self, counts: dict[str, int]) -> None:
        FOLDER.mkdir(exist_ok=True)
        with tempfile.NamedTemporaryFile("w", dir=FOLDER, delete=False) as part:
            json.dump(counts, part)
        Path(part.name).replace(self.path)
