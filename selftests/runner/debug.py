# SPDX-License-Identifier: GPL-2.0
"""What a run on the debug kernel adds: a search for leaks, and the driver's line coverage."""

import base64
import io
import json
import os
import re
import tarfile
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from rig.common import BUILD, Kernel, run

DRIVER = "drivers/gpu/drm/dbilcd/"

# kmemleak's own scans would stop the guest in the middle of some test. For INSTRUMENTED, see
# too_slow() in lib/util.h.
PROLOGUE = """\
echo scan=off >/sys/kernel/debug/kmemleak
export INSTRUMENTED=1"""

# Whatever the driver leaves behind is a leak once it has gone. kmemleak reports a block when
# it is five seconds old, and two scans have found it unchanged.
EPILOGUE = """\
echo @@ leftovers
for module in rig_dpi dbilcd; do [ ! -d /sys/module/$module ] || rmmod $module; done
sleep 6
cd /sys/kernel/debug
echo scan >kmemleak && echo scan >kmemleak && head -n 100 kmemleak
grep -q 'debug_locks: *1' /proc/lockdep_stats || echo lockdep has turned itself off
echo searched
echo @@ coverage
cp -a gcov /tmp && tar -C /tmp/gcov -c . | base64"""


def counted_lines(dump: str) -> Iterator[tuple[str, int, int]]:
    """Yield file, line and count from a guest's gcov folder."""
    built = BUILD / Kernel("debug").release / "dbilcd" / DRIVER
    with (tarfile.open(fileobj=io.BytesIO(base64.b64decode(dump))) as archive,
          tempfile.TemporaryDirectory() as scratch):
        counts: list[Path] = []
        for member in archive:
            if member.name.endswith(".gcda") and (data := archive.extractfile(member)):
                counts.append(path := Path(scratch, f"{len(counts)}.gcda"))
                path.write_bytes(data.read())
                notes = (built / member.name.rpartition(DRIVER)[2]).with_suffix(".gcno")
                path.with_suffix(".gcno").symlink_to(notes)
        output = run(os.environ["GUEST_CROSS"] + "gcov", "--json-format", "--stdout", *counts)

    for unit in re.findall(r"^\{.*", output, re.MULTILINE):
        for source in json.loads(unit)["files"]:
            _, ours, name = os.path.normpath(source["file"]).rpartition(DRIVER)
            if ours and not name.endswith(".mod.c"):
                yield from ((name, line["line_number"], line["count"]) for line in source["lines"])


def share(counts: list[int]) -> str:
    return f"{100 * sum(map(bool, counts)) / len(counts):.1f}% of {len(counts)} lines"


def coverage(dumps: list[str], listing: Path) -> str:
    """List each file's share and the lines that no guest ran. Return the total."""
    files: dict[str, Counter[int]] = defaultdict(Counter)
    for dump in filter(None, dumps):
        for name, number, count in counted_lines(dump):
            files[name][number] += count

    listing.write_text("".join(
        f"{name}: {share([*lines.values()])}; not run: "
        f"{' '.join(str(number) for number in sorted(lines) if not lines[number]) or 'none'}\n"
        for name, lines in sorted(files.items())))
    counts = [count for lines in files.values() for count in lines.values()]
    return share(counts) if counts else "unknown"
