# SPDX-License-Identifier: GPL-2.0
"""Pick from Debian's packages the files that Weston and Xorg need: a guest unpacks every byte."""

import re
import shutil
from pathlib import Path

from rig import build, initramfs
from rig.common import ARM64, CACHE, Error, run

PACKAGES = CACHE / "clients-arm64"
LIBDIR = f"usr/lib/{ARM64.triplet}"

PROGRAMS = [
    *(f"usr/bin/{name}" for name in (
        "weston", "weston-screenshooter", "weston-simple-damage",
        "xkbcomp", "xlogo", "xrandr", "xset", "xwallpaper")),
    f"{LIBDIR}/libweston-10/drm-backend.so", f"{LIBDIR}/weston/desktop-shell.so",
    f"{LIBDIR}/weston-desktop-shell", "usr/lib/xorg/Xorg",
    *(f"usr/lib/xorg/modules/{name}.so" for name in (
        "drivers/modesetting_drv", "drivers/fbdev_drv", "libfbdevhw", "libshadow")),
]
DATA = [
    *(f"usr/share/X11/xkb/{name}" for name in (
        "compat", "geometry/pc", "keycodes", "rules/evdev", "types", "symbols/pc", "symbols/us",
        "symbols/inet", "symbols/srvr_ctrl", "symbols/keypad", "symbols/altwin")),
    "usr/share/libinput/10-generic-keyboard.quirks", "usr/lib/xorg/protocol.txt",
]


def library(name: str) -> Path:
    for folder in LIBDIR, f"lib/{ARM64.triplet}", f"{LIBDIR}/weston":
        if (PACKAGES / folder / name).exists():
            return PACKAGES / folder / name
    raise Error(f"{PACKAGES} has no {name}; see CLIENT_UNUSED in scripts/setup")


def libraries(programs: list[Path]) -> set[str]:
    """Return all that the programs link to, less what every guest has."""
    present = {ARM64.loader, *initramfs.LIBRARIES}
    found: set[str] = set()
    while programs:
        needed = re.findall(r"\(NEEDED\).*\[(.*)\]",
                            run(f"{ARM64.triplet}-readelf", "-d", *programs))
        programs = [library(name) for name in set(needed) - found - present]
        found |= {path.name for path in programs}
    return found


def stage(folder: Path) -> Path:
    """Return a folder to lay over the guest's /usr."""
    def copy() -> None:
        shutil.rmtree(folder / "usr", ignore_errors=True)
        files = {name: PACKAGES / name for name in PROGRAMS + DATA}
        for name in libraries([PACKAGES / name for name in PROGRAMS]):
            files[f"{LIBDIR}/{name}"] = library(name)
        for name, source in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            if source.is_dir():
                shutil.copytree(source, folder / name)
            else:
                shutil.copy(source, folder / name)

    build.refresh(folder, [PACKAGES / ".recipe", Path(__file__)], copy)
    return folder / "usr"
