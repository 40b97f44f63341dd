# SPDX-License-Identifier: GPL-2.0
"""Other architectures and kernels."""

from functools import partial
from pathlib import Path

from rig import build
from rig.common import TOP, Error, Kernel

from .common import STOCK, Check, expect, shows_picture


def no_warnings(kernel: Kernel, scratch: Path) -> None:
    kernel.set_up()
    build.check_warnings(kernel, "dbilcd", TOP / "build/ports")


def too_old(scratch: Path) -> None:
    try:
        build.mirror(build.MODULES["dbilcd"].files(), scratch)
        build.kbuild(STOCK, scratch / build.DRIVER, "CONFIG_DRM_DBILCD=m", "PATCHLEVEL=6")
    except Error as error:
        expect("needs Linux 6.12 or later, but these headers are of 6.6" in str(error), str(error))
    else:
        raise Error("the build did not stop")


def port(name: str, option: str, uname: str, scratch: Path) -> None:
    no_warnings(kernel := Kernel(name), scratch)
    built = TOP / "build/ports" / kernel.release / "dbilcd" / build.DRIVER / "dbilcd.ko"
    shows_picture(scratch, option, name, "--module", built,
                  test=f"[ $(uname -r) = {kernel.release} -a $(uname -m) = {uname} ]")


CHECKS: dict[str, Check] = {
    "too_old": too_old,
    "amd64": partial(no_warnings, Kernel("amd64")),
    "armhf": partial(port, "armhf", "--arch", "armv7l"),
    "newest": partial(port, "newest", "--kernel", "aarch64"),
}
