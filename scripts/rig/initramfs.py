# SPDX-License-Identifier: GPL-2.0
"""The guest's root file system."""

import os
import stat
import sys
from pathlib import Path, PurePosixPath

from . import build, companions
from .common import RIG, TOP, Arch, Error, Kernel, run

LIBRARIES = ["libc.so.6", "libm.so.6", "libgcc_s.so.1", "libz.so.1", "libdrm.so.2"]
PROGRAMS = ["modetest", "proptest", "vbltest"]

# What selftests/rig/init loads besides the drivers.
SUPPLIERS = ["fixed", "gpio_backlight"]
# Later kernels hand out a pin that two nodes name only through this one.
PIN_PROXY = "gpio_shared_proxy"


class Archive:
    """A cpio archive in the kernel's format. The same files always give the same bytes."""

    def __init__(self) -> None:
        self.entries: dict[str, tuple[int, bytes]] = {}

    def folder(self, name: str) -> None:
        self.add(name, b"", stat.S_IFDIR | 0o755)

    def link(self, name: str, target: str) -> None:
        self.add(name, target.encode(), stat.S_IFLNK | 0o777)

    def add(self, name: str, data: bytes, mode: int = stat.S_IFREG | 0o644) -> None:
        for parent in reversed(PurePosixPath(name).parents[:-1]):
            self.entries.setdefault(str(parent), (stat.S_IFDIR | 0o755, b""))
        self.entries[name] = (mode, data)

    def copy(self, name: str, source: Path) -> None:
        if source.is_dir():
            self.folder(name)
            for path in sorted(source.iterdir()):
                self.copy(f"{name}/{path.name}", path)
        else:
            mode = 0o755 if source.stat().st_mode & stat.S_IXUSR else 0o644
            self.add(name, source.read_bytes(), stat.S_IFREG | mode)

    def write(self, path: Path) -> None:
        with open(path, "wb") as file:
            entries = [*self.entries.items(), ("TRAILER!!!", (0, b""))]
            for inode, (name, (mode, data)) in enumerate(entries, 1):
                raw_name = os.fsencode(name) + b"\0"
                fields = [inode, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(raw_name), 0]
                header = b"070701" + b"".join(b"%08x" % field for field in fields)
                for part in header + raw_name, data:
                    file.write(part + bytes(-len(part) % 4))


def base(arch: Arch) -> Archive:
    """Return what every guest has."""
    root, libdir = Archive(), f"lib/{arch.triplet}"
    for name in "dev", "proc", "sys", "tmp", "root", "lib/firmware":
        root.folder(name)
    root.copy("init", RIG / "init")
    root.copy("bin/busybox", arch.sysroot / "bin/busybox")
    root.link("bin/sh", "busybox")
    root.link("sbin", "bin")
    root.copy("usr/bin/emu", build.emu(arch))
    for name in PROGRAMS:
        root.copy(f"usr/bin/{name}", arch.sysroot / "usr/bin" / name)
    for name in arch.loader, *LIBRARIES:
        path = arch.sysroot / libdir / name
        root.copy(f"lib/{name}", path if path.exists() else arch.sysroot / "usr" / libdir / name)
    return root


def add_driver(root: Archive, kernel: Kernel, driver: str, scratch: Path, *,
               load: bool, dpi: bool, prebuilt: Path | None, compatibles: set[str]) -> None:
    """Add a driver's modules, the rig's, those for other nodes, and all that they need."""
    modules = [prebuilt] if prebuilt else build.driver_modules(kernel, driver)
    rig = [module for module in build.own_modules(kernel, "rig") if dpi or module.stem != "rig_dpi"]
    has_proxy = "CONFIG_GPIO_SHARED_PROXY=m" in (kernel.folder / "build/.config").read_text()
    stock = companions.stock_names(kernel, compatibles)
    built = companions.built_modules(kernel, compatibles)
    folder = build.install_modules(kernel, scratch / "modules", modules + rig + built,
                                   SUPPLIERS + stock + ([PIN_PROXY] if has_proxy else []))
    root.add("etc/companions", " ".join(stock + [module.stem for module in built]).encode())
    place = f"lib/modules/{kernel.release}"
    for path in sorted(folder.iterdir()):
        if path.suffix != ".bin":
            root.copy(f"{place}/{path.name}", path)
    for module in modules:
        root.link(f"root/{module.name}", f"/{place}/{module.name}")
    if load:
        root.add("etc/modules", "".join(f"{module.stem}\n" for module in modules).encode())

    root.add("etc/modprobe.d/dbilcd.conf", b"options dbilcd mipi_dbi=1 fbtft=1\n")

    for text in sorted(RIG.glob("peers/*.txt")):
        binary = scratch / f"dbilcd,peer-{text.stem}.bin"
        run(sys.executable, TOP / "scripts/dbilcd-init", text, binary)
        root.copy(f"lib/firmware/{binary.name}", binary)


def add_files(root: Archive, folder: str, paths: list[Path]) -> None:
    seen: dict[str, Path] = {}
    for path in paths:
        name = os.path.basename(os.path.abspath(path))
        if not seen.setdefault(name, path).samefile(path):
            raise Error(f"{seen[name]} and {path} would both be /{folder}/{name}")
        root.copy(f"{folder}/{name}", path)
