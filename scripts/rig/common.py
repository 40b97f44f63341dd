# SPDX-License-Identifier: GPL-2.0
"""Paths, errors and subprocesses."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
RIG = TOP / "selftests/rig"
BUILD = TOP / "build/guest"
CORES = len(os.sched_getaffinity(0))


def from_env_sh(name: str) -> str:
    command = ["sh", "-c", f'. "$0" && printf %s "${name}"', str(TOP / "scripts/env.sh")]
    return subprocess.check_output(command, text=True)


CACHE = Path(from_env_sh("CACHE"))
KSRC = Path(from_env_sh("KSRC"))


class Error(Exception):
    """A failure to tell the user about, without a traceback."""


@dataclass(frozen=True)
class Arch:
    """What differs between the guest's architectures."""

    name: str
    triplet: str
    loader: str
    qemu: str
    cpu: str

    @property
    def sysroot(self) -> Path:
        return CACHE / f"sysroot-{self.name}"


ARM64 = Arch("arm64", "aarch64-linux-gnu", "ld-linux-aarch64.so.1", "aarch64", "cortex-a53")
ARMHF = Arch("armhf", "arm-linux-gnueabihf", "ld-linux-armhf.so.3", "arm", "cortex-a15")


@dataclass(frozen=True)
class Kernel:
    """A folder of the cache that holds Image, build/, modules/ and release."""

    name: str

    @property
    def arch(self) -> Arch:
        return ARMHF if self.name == "armhf" else ARM64

    def set_up(self) -> None:
        extra = [] if self.name == "stock" else [self.name]
        if subprocess.run([TOP / "scripts/setup", *extra], stdin=subprocess.DEVNULL).returncode:
            raise Error("the set-up failed")

    @property
    def folder(self) -> Path:
        return CACHE / f"kernel-{self.name}"

    @property
    def release(self) -> str:
        return (self.folder / "release").read_text().strip()


def say(message: str) -> None:
    print(f"guest: {message}", file=sys.stderr, flush=True)


def run(*command: str | Path, strict: bool = False, cwd: Path | None = None) -> str:
    """Return a command's output, or raise its complaint. If strict, a warning is a failure."""
    # A calling make's variables, such as KDIR or ARCH, are not meant for the guest.
    env = {name: value for name, value in os.environ.items()
           if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "KDIR")}
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                            text=True, errors="replace", env=env, cwd=cwd)
    if result.returncode or (strict and result.stderr):
        complaint = (result.stderr or result.stdout).strip()
        raise Error(f"{Path(command[0]).name} failed:\n{complaint}")
    return result.stdout
