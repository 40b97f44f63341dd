# SPDX-License-Identifier: GPL-2.0
"""Pick from Debian's packages the files that each client needs: a guest unpacks every byte."""

import re
from pathlib import Path

from rig import initramfs
from rig.common import ARM64, CACHE, Error, run

PACKAGES = CACHE / "clients-arm64"
LIBDIR = f"usr/lib/{ARM64.triplet}"
# The guest gets all of these in LIBDIR.
LIBRARY_FOLDERS = [LIBDIR, f"lib/{ARM64.triplet}", *(
    f"{LIBDIR}/{name}" for name in ("weston", "pulseaudio", "blas", "lapack"))]


def under(folder: str, names: str) -> list[str]:
    return [f"{folder}/{name}" for name in names.split()]


KEYBOARD = [
    *under("usr/share/X11/xkb", "compat geometry/pc keycodes rules/evdev types"),
    *under("usr/share/X11/xkb/symbols", "pc us inet srvr_ctrl keypad altwin"),
    "usr/share/libinput/10-generic-keyboard.quirks",
]
FONT = ["usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf"]
WESTON = [
    *KEYBOARD, "usr/bin/weston",
    *under(LIBDIR, "libweston-10/drm-backend.so weston/desktop-shell.so weston-desktop-shell"),
]
XORG = [
    *KEYBOARD, *under("usr/bin", "xkbcomp xlogo xrandr xset xwallpaper"),
    *under("usr/lib/xorg", "Xorg protocol.txt modules/libfbdevhw.so modules/libshadow.so"),
    *under("usr/lib/xorg/modules/drivers", "modesetting_drv.so fbdev_drv.so"),
]
MESA = [
    *under(LIBDIR, "libEGL.so.1 libEGL_mesa.so.0 libGLESv2.so.2 dri/kms_swrast_dri.so"),
    "usr/share/glvnd/egl_vendor.d",
]

# What each part runs, opens or reads. The libraries that these link to are found.
FILES = {
    "weston": [*WESTON, *under("usr/bin", "weston-screenshooter weston-simple-damage")],
    "xorg-modesetting": XORG,
    "xorg-fbdev": XORG,
    "sway": [*KEYBOARD, *FONT, "usr/sbin/seatd",
             *under("usr/bin", "sway swaybg swaymsg swaynag")],
    "sdl2": [*MESA, "usr/libexec/installed-tests/SDL2/testscale"],
    "mpv": ["usr/bin/mpv"],
    # With no other renderer, plymouth cannot fall back to the fbdev.
    "plymouth": ["usr/bin/plymouth", "usr/sbin/plymouthd",
                 *under(f"{LIBDIR}/plymouth", "details.so script.so renderers/drm.so")],
    "speed-terminal": [*WESTON, *FONT, "usr/bin/weston-terminal", "usr/share/weston"],
    "speed-film": ["usr/bin/mpv"],
}


def library(name: str) -> Path:
    for folder in LIBRARY_FOLDERS:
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


def is_program(path: Path) -> bool:
    if path.is_dir():
        return False
    with open(path, "rb") as file:
        return file.read(4) == b"\x7fELF"


def stage(folder: Path, parts: list[str]) -> None:
    """Fill folder/usr with links, to lay over the guest's /usr."""
    files = {name: PACKAGES / name for part in parts for name in FILES[part]}
    for name in libraries([path for path in files.values() if is_program(path)]):
        files[f"{LIBDIR}/{name}"] = library(name)
    for name, source in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).symlink_to(source)
