# SPDX-License-Identifier: GPL-2.0
"""The two ways to install: the package, and make install."""

import lzma
import os
import re
import shutil
from functools import partial
from pathlib import Path

from rig import build
from rig.common import CACHE, TOP, Kernel, run

from .common import PLAIN, STOCK, Check, expect, shows_picture

# With each release, this takes the version that core/version.h had, and that one rises.
LAST_RELEASE = "0.1.0"


def module_under(root: Path) -> Path:
    """Find the installed module, which the kernel's settings may have had compressed."""
    for packed in list(root.rglob("dbilcd.ko.xz")):
        packed.with_suffix("").write_bytes(lzma.decompress(packed.read_bytes()))
    expect(found := list(root.rglob("dbilcd.ko")), f"there is no module under {root.name}")
    return found[0]


def make_deb() -> Path:
    return TOP / str(re.findall(r"build/\S+\.deb", run("make", "-C", TOP, "deb"))[0])


def version(scratch: Path) -> None:
    number = run("dpkg-deb", "--field", make_deb(), "Version").strip()
    expect(run("sh", "-c", 'dpkg --compare-versions "$0" gt "$1" && echo rises; true',
               number, LAST_RELEASE), f"apt would not upgrade from {LAST_RELEASE} to {number}")

    drm = run(TOP / "scripts/guest", "--kernel", "stock", "--out", scratch,
              "dmesg | grep 'Initialized dbilcd'")
    buildroot = TOP / "packaging/buildroot"
    others = {
        "DRM": drm.partition("dbilcd")[2].split()[0],
        "modinfo": run("/sbin/modinfo", "-F", "version", *build.own_modules(STOCK, "dbilcd")),
        "Buildroot": run("make", "-s", "-f", buildroot / "external.mk",
                         f"BR2_EXTERNAL_DBILCD_PATH={buildroot}",
                         "--eval=version:;@echo $(DBILCD_VERSION)", "version"),
    }
    for name, other in others.items():
        expect(other.strip() == number, f"the package is {number}, but {name} says '{other}'")


def package(kernel: Kernel, scratch: Path) -> None:
    kernel.set_up()
    run(TOP / "scripts/setup", "dkms")
    deb = make_deb()
    sudo = ["sudo"] if os.getuid() else []
    try:
        run(*sudo, "unshare", "--mount", Path(__file__).with_name("in-scratch-root"),
            deb, CACHE, kernel.folder, scratch)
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
    fbtft = (out / "modprobe-fbtft").read_text()
    expect(re.search(r"(?s)^install /sbin/modprobe dbilcd.*dbilcd\.ko.* fbtft=1", fbtft),
           f"fbtft's nodes are not handed over:\n{fbtft}")
    expect(not (left := (out / "left-behind").read_text()), f"purging leaves:\n{left}")
    shows_picture(scratch, "--kernel", kernel.name, "--module", module_under(out / "initramfs"),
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


CHECKS: dict[str, Check] = {
    "version": version,
    "package": partial(package, STOCK),
    "package_oldest": partial(package, Kernel("oldest")),
    "clone": clone,
}
