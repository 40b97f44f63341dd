# SPDX-License-Identifier: GPL-2.0
"""Run QEMU and the emulator as a pair: either would wait forever without the other."""

import fcntl
import os
import select
import subprocess
import sys
import termios
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from .common import CACHE, Error, Kernel

MEMORY_MIB = 512

# Start-up work that takes long and that no guest needs.
SKIPPED_INITCALLS = [
    "load_system_certificate_list", "jent_mod_init", "slab_late_init",
    # Whichever of these runs first parses the kernel's type information, for BPF.
    "bpf_key_sig_kfuncs_init", "bpf_kprobe_multi_kfuncs_init", "scx_init", "bpf_rstat_kfunc_init",
    "cpumask_kfunc_init", "init_subsystem", "crypto_kfunc_init", "kfunc_init",
    "bpf_mptcp_kfunc_init", "bpf_kfunc_init", "xdp_metadata_init", "bpf_prog_test_run_init",
    "bpf_dummy_struct_ops_init", "bpf_tcp_ca_kfunc_init", "bpf_fs_kfuncs_init",
    "hid_bpf_init", "hid_bpf_struct_ops_init",
]

KERNEL_ARGUMENTS = [
    "console=ttyAMA0", "loglevel=5", "nokaslr", "printk.devkmsg=on",
    # A task that oopses while it holds the console would otherwise take the report with it.
    "oops=panic", "panic=-1",
    "vt.global_cursor_default=0", "log_buf_len=1M", "cryptomgr.notests", "lsm=capability",
]

# How long the emulator may take to write its logs once QEMU has gone.
EMULATOR_GRACE_S = 10


class Timeout(Error):
    """The guest ran past its time limit."""


@contextmanager
def one_core() -> Iterator[None]:
    """Keep to a core that no other guest has, if there is one.

    QEMU and the emulator take turns, which is far quicker on one core than across two.
    """
    cores = sorted(os.sched_getaffinity(0))
    with ExitStack() as stack:
        for core in cores:
            claim = stack.enter_context(open(CACHE / f".core{core}", "w"))
            try:
                fcntl.flock(claim, fcntl.LOCK_EX | fcntl.LOCK_NB)
                break
            except BlockingIOError:
                continue
        else:
            core = cores[os.getpid() % len(cores)]
        stack.callback(os.sched_setaffinity, 0, cores)
        os.sched_setaffinity(0, [core])
        yield


@dataclass
class Machine:
    kernel: Kernel
    tree: Path
    initramfs: Path
    emulator: list[str | Path]
    scratch: Path
    out: Path
    interactive: bool
    append: list[str]
    cpus: int = 1
    cpu_ns: int = 1

    def arguments(self) -> list[str]:
        # Fault injection fills the log, and needs the slab caches' files in sysfs.
        if self.kernel.name == "debug":
            return [*KERNEL_ARGUMENTS, "log_buf_len=8M", *self.append]
        skipped = ",".join(SKIPPED_INITCALLS)
        return [*KERNEL_ARGUMENTS, f"initcall_blacklist={skipped}", *self.append]

    def clock(self) -> list[str]:
        # While QEMU counts instructions, a second CPU runs only when the first one lets it.
        if self.cpus > 1:
            return ["-smp", str(self.cpus), "-accel", "tcg,thread=multi"]
        # One instruction takes 2 ** shift ns. Idle time is skipped, unless somebody is typing.
        shift = self.cpu_ns.bit_length() - 1
        return ["-icount", f"shift={shift},sleep={'on' if self.interactive else 'off'}"]

    def memory_mib(self) -> int:
        # The root file system may fill half of what the archive leaves while it is unpacked.
        return max(MEMORY_MIB, 4 * (self.initramfs.stat().st_size >> 20))

    def qemu(self) -> list[str | Path]:
        arch = self.kernel.arch
        log = str(self.out / "console.log").replace(",", ",,")
        console = f"stdio,signal=off,logfile={log}" if self.interactive else f"file,path={log}"
        return [
            f"qemu-system-{arch.qemu}", "-nodefaults", "-display", "none", "-no-reboot",
            "-machine", "virt,gic-version=2", "-cpu", arch.cpu, "-m", str(self.memory_mib()),
            *self.clock(),
            "-seed", "1", "-semihosting-config", "enable=on,target=native",
            "-chardev", f"{console},id=console", "-serial", "chardev:console",
            "-kernel", self.kernel.folder / "Image", "-dtb", self.tree, "-initrd", self.initramfs,
            "-append", " ".join(self.arguments()),
        ]

    @contextmanager
    def process(self, command: list[str | Path],
                stdin: int | None) -> Iterator[subprocess.Popen[bytes]]:
        """Start a process that outlives neither this block nor, if we are killed, us."""
        with subprocess.Popen(["setpriv", "--pdeathsig", "KILL", *command],
                              stdin=stdin, cwd=self.scratch) as process:
            try:
                yield process
            finally:
                process.kill()

    def run(self, timeout: float | None) -> int:
        """Return the exit status of the guest's script."""
        for name in "request", "reply":
            os.mkfifo(self.scratch / name)

        with ExitStack() as stack:
            if self.cpus == 1:
                stack.enter_context(one_core())
            if self.interactive:
                stack.callback(termios.tcsetattr, sys.stdin, termios.TCSANOW,
                               termios.tcgetattr(sys.stdin))
            emulator = stack.enter_context(self.process(
                [*self.emulator, "--request", "request", "--reply", "reply", "--out", self.out],
                subprocess.DEVNULL))
            qemu = stack.enter_context(self.process(
                self.qemu(), None if self.interactive else subprocess.DEVNULL))

            ends = [os.pidfd_open(process.pid) for process in (qemu, emulator)]
            in_time = select.select(ends, [], [], timeout)[0]
            qemu.kill()
            qemu.wait()

            # The guest creates this file once it has reached the emulator.
            status = self.scratch / "status"
            if status.exists():
                select.select(ends[1:], [], [], EMULATOR_GRACE_S)
            if emulator.poll():
                raise Error(f"the emulator failed with status {emulator.returncode}")

        if not in_time:
            raise Timeout(f"stopped after the time limit of {timeout:g} s (see --timeout)")
        if not status.exists() or not status.read_text().strip().isdigit():
            raise Error("the guest stopped before its script had ended")
        return int(status.read_text())
