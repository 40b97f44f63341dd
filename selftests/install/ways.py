# SPDX-License-Identifier: GPL-2.0
"""The two ways to install: the package, and make install."""

import lzma
import os
import re
import shutil
from pathlib import Path

from rig import build
from rig.common import CACHE, TOP, run

from .common import PLAIN, STOCK, Check, expect, shows_picture


def module_under(root: Path) -> Path:
    """Find the installed module, which the kernel's settings may have had compressed."""
    for packed in list(root.rglob("dbilcd.ko.xz")):
        packed.with_suffix("").write_bytes(lzma.decompress(packed.read_bytes()))
    expect(found := list(root.rglob("dbilcd.ko")), f"there is no module under {root.name}")
    return found[0]


def package(scratch: Path) -> None:
    run(TOP / "scripts/setup", "dkms")
    deb = re.findall(r"build/\S+\.deb", run("make", "-C", TOP, "deb"))[0]
    sudo = ["sudo"] if os.getuid() else []
    try:
        run(*sudo, "unshare", "--mount", Path(__file__).with_name("in-scratch-root"),
            TOP / deb, CACHE, scratch)
    finally:
        run(*sudo, "chown", "-R", str(os.getuid()), scratch)

    out = scratch / "out"
    early = {path.name: path for path in (out / "initramfs").rglob("*") if path.is_file()}
    expect("panel.bin" in early and "other.bin" not in early,
           f"the initramfs has {sorted(early)}")
    expect("dbilcd" in early["modules"].read_text(), "the initramfs does not load dbilcd")
    expect("mipi_dbi" not in (out / "modprobe-before").read_text(), "mipi_dbi is set unasked")
    after = (out / "modprobe-after").read_text()
    expect(re.search(r"(?s)^install /sbin/modprobe dbilcd.*dbilcd\.ko\S* mipi_dbi=1", after),
           f"the nodes are not handed over:\n{after}")
    expect(not (left := (out / "left-behind").read_text()), f"purging leaves:\n{left}")
    shows_picture(scratch, "--module", module_under(out / "initramfs"),
                  "--overlay", out / "overlays/dbilcd.dtbo", "--hw", PLAIN)


def clone(scratch: Path) -> None:
    """This takes what is committed, not the working tree."""
    source, root = scratch / "clone", scratch / "root"
    (root / "boot/firmware/overlays").mkdir(parents=True)
    run("git", "clone", "-q", TOP.as_uri(), source)
    for target in [], ["install", f"DESTDIR={root}"]:
        run("make", build.JOBS, "-C", source, f"KDIR={STOCK.folder}/build", *target)
    expect(not run("git", "-C", source, "status", "--short"), "the build dirties the checkout")
    shutil.rmtree(source)
    expect("usage" in run(root / "usr/bin/dbilcd-check", "-h"), "dbilcd-check is not installed")
    shows_picture(scratch, "--module", module_under(root),
                  "--overlay", root / "boot/firmware/overlays/dbilcd.dtbo", "--hw", PLAIN)


CHECKS: dict[str, Check] = {"package": package, "clone": clone}
