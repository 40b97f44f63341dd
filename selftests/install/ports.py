# SPDX-License-Identifier: GPL-2.0
"""Other architectures, kernels and options."""

from functools import partial
from pathlib import Path

from rig import build
from rig.common import TOP, Error, Kernel, run

from .common import STOCK, Check, expect, shows_picture

PORTS = TOP / "build/ports"


def without_warnings(kernel: Kernel, top: Path = PORTS, *variables: str) -> Path:
    """Build the module. For a symbol that the kernel lacks, modpost fails the build."""
    kernel.set_up()
    build.check_warnings(kernel, "dbilcd", top, *variables)
    return top / kernel.release / "dbilcd" / build.DRIVER / "dbilcd.ko"


def too_old(scratch: Path) -> None:
    try:
        build.mirror(build.MODULES["dbilcd"].files(), scratch)
        build.kbuild(STOCK, scratch / build.DRIVER, "CONFIG_DRM_DBILCD=m", "PATCHLEVEL=0")
    except Error as error:
        expect("needs Linux 6.1 or later, but these headers are of 6.0" in str(error), str(error))
    else:
        raise Error("the build did not stop")


def links(name: str, machine: str, scratch: Path) -> None:
    module = without_warnings(kernel := Kernel(name))
    expect(machine in run("readelf", "--file-header", "--arch-specific", module),
           f"readelf does not say '{machine}' of the module")
    exported = {line.split()[1] for line in
                (kernel.folder / "build/Module.symvers").read_text().splitlines()}
    needed = {line.split()[-1] for line in run("readelf", "-sW", module).splitlines()
              if " GLOBAL " in line and " UND " in line}
    expect("drm_dev_register" in needed, "readelf lists no symbols")
    expect(needed <= exported, f"the kernel lacks {', '.join(sorted(needed - exported))}")


def runs(name: str, option: str, uname: str, scratch: Path) -> None:
    module = without_warnings(kernel := Kernel(name))
    shows_picture(scratch, option, name, "--module", module,
                  test=f"[ $(uname -r) = {kernel.release} -a $(uname -m) = {uname} ]")


def fewest_options(scratch: Path) -> None:
    module = without_warnings(STOCK, PORTS / "fewest-options",
                              "CONFIG_DRM_DBILCD_REF=n", "CONFIG_DRM_DBILCD_UC1698U=n")
    aliases = run("/sbin/modinfo", "-F", "alias", module)
    expect("ref-" not in aliases and "uc1698u" not in aliases, f"the module takes:\n{aliases}")
    run(TOP / "selftests/run", "--kernel", "stock", "--module", module, "^(chips|glass)/picture/")


CHECKS: dict[str, Check] = {
    "too_old": too_old,
    "amd64": partial(links, "amd64", "X86-64"),
    "armv6": partial(links, "armv6", "Tag_CPU_arch: v6"),
    "riscv64": partial(links, "riscv64", "RISC-V"),
    "armhf": partial(runs, "armhf", "--arch", "armv7l"),
    "oldest": partial(runs, "oldest", "--kernel", "aarch64"),
    "newest": partial(runs, "newest", "--kernel", "aarch64"),
    "fewest_options": fewest_options,
}
