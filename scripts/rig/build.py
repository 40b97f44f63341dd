# SPDX-License-Identifier: GPL-2.0
"""Build the emulator, the guest's programs and its modules, when they are stale."""

import fcntl
import lzma
import re
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from .common import BUILD, CORES, KSRC, RIG, TOP, Arch, Error, Kernel, run, say

JOBS = f"-j{CORES}"

# What kbuild leaves in a source folder.
PRODUCTS = re.compile(r"^\.|^probed\.h$|\.(o|ko|mod|mod\.c|order|symvers)$")

# The sources of each peer in the kernel tree.
PEER_SOURCES = {
    "mainline": ["drivers/gpu/drm/drm_mipi_dbi.c", "drivers/gpu/drm/tiny/ili9341.c",
                 "drivers/gpu/drm/tiny/hx8357d.c", "drivers/gpu/drm/tiny/ili9486.c",
                 "drivers/gpu/drm/tiny/panel-mipi-dbi.c", "drivers/gpu/drm/tiny/st7735r.c"],
    "fbtft": ["drivers/staging/fbtft/fbtft*.[ch]", "drivers/staging/fbtft/internal.h",
              "drivers/staging/fbtft/fb_hx8357d.[ch]", "drivers/staging/fbtft/fb_ili9325.c",
              "drivers/staging/fbtft/fb_ili934[01].c", "drivers/staging/fbtft/fb_ili948[16].c",
              "drivers/staging/fbtft/fb_st7735r.c", "drivers/staging/fbtft/fb_st7789v.c"],
}


@dataclass
class Module:
    """One of the project's kernel modules. Paths are relative to the project's top."""

    folder: str
    headers: list[str]
    variables: list[str]

    def files(self) -> list[Path]:
        return sources(TOP / self.folder) + [TOP / header for header in self.headers]


DRIVER = "drivers/gpu/drm/dbilcd"
COMPAT = [str(path.relative_to(TOP)) for path in sorted((TOP / DRIVER / "compat").rglob("*"))
          if path.is_file() and not PRODUCTS.search(path.name)]

MODULES = {
    "dbilcd": Module(DRIVER, [], ["CONFIG_DRM_DBILCD=m"]),
    "rig": Module("selftests/rig/module", ["selftests/rig/protocol.h", *COMPAT], []),
}


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep other runs from building in a folder."""
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / ".lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def sources(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise Error(f"{folder} is missing")
    return sorted(path for path in folder.rglob("*")
                  if path.is_file() and not PRODUCTS.search(path.name))


def refresh(folder: Path, inputs: Iterable[Path], build: Callable[[], object]) -> None:
    """Call build() unless its inputs are as last time. An idle kbuild takes seconds."""
    stamp = folder / ".inputs"
    state = "".join(f"{path} {path.stat().st_mtime_ns}\n" for path in inputs)
    with locked(folder):
        if stamp.exists() and stamp.read_text() == state:
            return
        say(f"building {folder.name}")
        stamp.unlink(missing_ok=True)
        build()
        stamp.write_text(state)


def emulator() -> Path:
    source, folder = TOP / "selftests/emulator", BUILD / "emulator"
    refresh(folder, [*sources(source), RIG / "protocol.h"],
            lambda: run("make", JOBS, "-C", source, f"O={folder}"))
    return folder / "emulator"


def emu(arch: Arch) -> Path:
    folder, compiler = BUILD / f"emu-{arch.name}", f"{arch.triplet}-gcc"
    refresh(folder, [RIG / "emu.c"],
            lambda: run(compiler, "-O2", "-Wall", "-o", folder / "emu", RIG / "emu.c"))
    return folder / "emu"


def kbuild(kernel: Kernel, folder: Path, *variables: str, strict: bool = False) -> None:
    run("make", JOBS, "-C", kernel.folder / "build", f"M={folder}", *variables, "modules",
        strict=strict)


def built_modules(folder: Path) -> list[Path]:
    return [(folder / Path(line).name).with_suffix(".ko")
            for line in (folder / "modules.order").read_text().splitlines()]


def mirror(files: list[Path], folder: Path) -> None:
    """Make a tree of links to the project's files, since kbuild builds only beside them."""
    for link in folder.rglob("*"):
        if link.is_symlink():
            link.unlink()
    for path in files:
        link = folder / path.relative_to(TOP)
        link.parent.mkdir(parents=True, exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(path)


@contextmanager
def under_one_name(kernel: Kernel, folder: Path) -> Iterator[Path]:
    """Lend a folder a path that is the same in every checkout.

    A module holds the path that it was built under, and its length shifts the guest's timing.
    """
    link = kernel.folder / "checkout/link"
    with locked(link.parent):
        link.unlink(missing_ok=True)
        link.symlink_to(folder)
        try:
            yield link
        finally:
            link.unlink()


def own_modules(kernel: Kernel, name: str) -> list[Path]:
    module, folder = MODULES[name], BUILD / kernel.release / name

    def build() -> None:
        mirror(module.files(), folder)
        coverage = ["GCOV_PROFILE=y"] if (kernel.name, name) == ("debug", "dbilcd") else []
        with under_one_name(kernel, folder) as link:
            kbuild(kernel, link / module.folder, *module.variables, *coverage)

    refresh(folder, [*module.files(), kernel.folder / "release"], build)
    return built_modules(folder / module.folder)


def check_warnings(kernel: Kernel, name: str, top: Path, *variables: str) -> None:
    """Build a module with W=1 under top, and raise any warning."""
    module, folder = MODULES[name], top / kernel.release / name
    with locked(folder):
        # Only a file that is compiled again warns again.
        clean = folder / ".clean"
        if not clean.exists():
            for product in folder.rglob("*.o"):
                product.unlink()
        clean.unlink(missing_ok=True)
        mirror(module.files(), folder)
        try:
            kbuild(kernel, folder / module.folder, *module.variables, "W=1", *variables,
                   strict=True)
        except Error as error:
            raise Error(str(error).replace(f"{folder}/", "")) from None
        clean.touch()


def without_fb_backlight(text: str) -> str:
    """Move fbtft's backlight pointer out of struct fb_info, where Debian's kernel has none."""
    text = re.sub(r"\b(par->info|fb_info)->bl_dev", "par->bl_dev", text)
    return text.replace("struct fbtft_par {\n",
                        "struct fbtft_par {\n\tstruct backlight_device *bl_dev;\n")


def without_busy_waits(text: str) -> str:
    """Let fbtft sleep in its start-up lists. Spinning there costs QEMU seconds for each panel."""
    return text.replace("mdelay(", "msleep(")


def driver_modules(kernel: Kernel, driver: str) -> list[Path]:
    if driver == "dbilcd":
        return own_modules(kernel, driver)

    folder = kernel.folder / "peers" / driver
    files = sorted(path for pattern in PEER_SOURCES[driver] for path in KSRC.glob(pattern))
    makefile = (RIG / "peers/Makefile").read_text()

    def build() -> None:
        for path in files:
            text = without_busy_waits(without_fb_backlight(path.read_text()))
            (folder / path.name).write_text(text)
        kbuild(kernel, folder, f"PEER_{driver.upper()}=m")

    # Checkouts share the cache, so the makefile counts by its text and not by its age.
    with locked(folder):
        if not (folder / "Makefile").exists() or (folder / "Makefile").read_text() != makefile:
            (folder / "Makefile").write_text(makefile)
    refresh(folder, [*files, folder / "Makefile"], build)
    return built_modules(folder)


def stock_module(kernel: Kernel, name: str) -> Path:
    """Return one of the kernel's own modules, unpacked so that the guest need not."""
    folder = kernel.folder / "unpacked"
    module = folder / f"{name}.ko"
    with locked(folder):
        if not module.exists():
            pattern = f"{re.sub('[-_]', '[-_]', name)}.ko*"
            packed = next((kernel.folder / "modules/kernel").rglob(pattern), None)
            if not packed:
                raise Error(f"Linux {kernel.release} has no module {name}")
            part = folder / "part"
            data = packed.read_bytes()
            part.write_bytes(lzma.decompress(data) if packed.suffix == ".xz" else data)
            part.rename(module)
    return module


def install_modules(kernel: Kernel, root: Path, modules: list[Path], stock: list[str]) -> Path:
    """Put modules and all that they need under root, and return their folder."""
    folder = root / "lib/modules" / kernel.release
    folder.mkdir(parents=True)
    builtin = (kernel.folder / "modules/modules.builtin").read_text()
    todo = modules + [stock_module(kernel, name) for name in stock if f"/{name}.ko" not in builtin]
    known = {module.stem for module in todo}
    while todo:
        module = todo.pop()
        # Checking signatures and type information would take most of the loading time.
        run(f"{kernel.arch.triplet}-strip", "--strip-debug", "--remove-section=.BTF",
            "-o", folder / module.name, module)
        depends = run("/sbin/modinfo", "-F", "depends", module).strip()
        for name in sorted(set(depends.split(",")) - known - {""}):
            known.add(name)
            todo.append(stock_module(kernel, name))

    shutil.copy(kernel.folder / "modules/modules.builtin", folder)
    run("/sbin/depmod", "-b", root, kernel.release)
    return folder
