# SPDX-License-Identifier: GPL-2.0
"""Boot one guest with emulated display hardware, load the drivers, and run SCRIPT under sh."""

import argparse
import os
import re
import shutil
import signal
import sys
import tempfile
from pathlib import Path

from . import build, devicetree, initramfs
from .common import BUILD, Error, Kernel, run, say
from .machine import Machine, Timeout

DEFAULT_BOARD = "st7789v"
DEFAULT_TIMEOUT_S = 300
KERNELS = ["stock", "oldest", "newest", "debug"]
LOGS = ["console.log", "bus.log", "violations.log"]

EXIT_STRICT = 1
EXIT_TIMEOUT = 124
EXIT_RIG = 125

KERNEL_TROUBLE = re.compile(
    r"^\[[ \d.]+\] (?:.*\b(?:WARNING|BUG|UBSAN): |kernel BUG|Internal error|Unable to handle"
    r"|Kernel panic|Call trace|INFO: task|rcu: INFO|Out of memory).*", re.MULTILINE)


def existing(name: str) -> Path:
    if not os.path.exists(name):
        raise argparse.ArgumentTypeError(f"{name}: no such file")
    return Path(name)


def seconds(text: str) -> float:
    if not 0 <= float(text) <= 1e6:
        raise argparse.ArgumentTypeError(f"{text} is not between 0 and 1000000")
    return float(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/guest", description=__doc__,
        epilog=f"The exit status is the script's; {EXIT_TIMEOUT} after the time limit; "
               f"{EXIT_RIG} if the guest could not be built or died.")
    add = parser.add_argument
    add("script", metavar="SCRIPT", nargs="?",
        help="a file, or the commands themselves; without it, a shell on standard input")
    add("--board", metavar="NAME",
        help=f"a shipped overlay with its hardware (without --overlay: {DEFAULT_BOARD})")
    add("--list", action="store_true", help="name the boards")
    add("--overlay", metavar="FILE", type=existing, action="append", default=[],
        help="overlay source or .dtbo, applied after the board's; may repeat")
    add("--param", metavar="NAME[=VALUE],...", action="append", default=[],
        help="parameters of the last overlay, as after dtoverlay= on a Raspberry Pi; may repeat")
    add("--hw", metavar="SPEC", action="append", default=[],
        help="an emulated device, such as chip=st7789v,dc=25,reset=24; it replaces the "
             "board's on the same chip select, or without chip= changes its keys; may repeat")
    add("--driver", choices=["dbilcd", *build.PEER_SOURCES], default="dbilcd",
        help="which driver takes the display (default: dbilcd)")
    add("--no-load", action="store_true", help="leave loading the driver to the script")
    add("--module", metavar="FILE", type=existing,
        help="a dbilcd.ko to load in place of one built from this checkout")
    add("--kernel", choices=KERNELS,
        help="Debian's 6.12, its 6.1, the newest in its backports, or 6.12 with KASAN and lockdep "
             "(default: $DBILCD_KERNEL, or stock)")
    add("--cpus", type=int, choices=[1, 2], default=1,
        help="two CPUs run in parallel, in the host's time, and are not repeatable (default: 1)")
    add("--cpu-ns", type=int, choices=[1, 2, 4, 8], default=1,
        help="the time of one instruction, in ns (default: 1)")
    add("--arch", choices=["arm64", "armhf"], default="arm64",
        help="the guest's architecture (default: arm64)")
    add("--append", metavar="ARG", action="append", default=[],
        help="add to the kernel's command line; may repeat")
    add("--with", metavar="FILE", dest="files", type=existing, action="append", default=[],
        help="put a file or folder in the script's working folder; may repeat")
    add("--firmware", metavar="FILE", type=existing, action="append", default=[],
        help="put a file in /lib/firmware; may repeat")
    add("--out", metavar="DIR", type=Path,
        help=f"where snapshots and {', '.join(LOGS)} go (default: build/guest/last, "
             "without bus.log)")
    add("--no-bus-log", action="store_true", help="do not write bus.log")
    add("--timeout", metavar="SECONDS", type=seconds,
        help=f"limit in host time, 0 for none (default: {DEFAULT_TIMEOUT_S} with a script)")
    add("--strict", action="store_true",
        help="fail on any kernel warning or protocol violation")
    args = parser.parse_args()
    if args.cpus > 1 and args.cpu_ns > 1:
        parser.error("--cpu-ns needs one CPU: two run in the host's time")
    return args


def read_script(argument: str | None) -> bytes | None:
    """Return the commands to run, or None for an interactive shell."""
    if argument is None and sys.stdin.isatty():
        return None
    if argument is None or argument == "-":
        return sys.stdin.buffer.read()
    if os.path.exists(argument) or re.fullmatch(r"[\w./-]+\.sh", argument):
        return Path(argument).read_bytes()
    return os.fsencode(argument) + b"\n"


def choose_kernel(args: argparse.Namespace) -> Kernel:
    if args.arch == "armhf" or args.driver != "dbilcd":
        # The other drivers come from the stock kernel's source.
        if args.kernel not in (None, "stock"):
            raise Error(f"the {args.kernel} kernel runs only dbilcd, and only on arm64")
        return Kernel("armhf" if args.arch == "armhf" else "stock")

    name = args.kernel or os.environ.get("DBILCD_KERNEL") or "stock"
    if name not in KERNELS:
        raise Error(f"no kernel '{name}'; there are: {', '.join(KERNELS)}")
    return Kernel(name)


def prepare(args: argparse.Namespace, scratch: Path, out: Path) -> Machine:
    script = read_script(args.script)
    overlays = [devicetree.user_overlay(path) for path in args.overlay]
    if args.board or not overlays:
        overlays.insert(0, devicetree.board_overlay(args.board or DEFAULT_BOARD, args.driver))
    overlays[-1].parameters = [item for line in args.param for item in line.split(",")]
    devices = devicetree.hardware(overlays, args.hw)
    if not devices:
        raise Error("say what is wired up: --hw SPEC, or a '// hw: SPEC' line in the overlay")

    kernel = choose_kernel(args)
    kernel.set_up()
    tree = devicetree.build_tree(overlays, scratch, spidev=devicetree.has_pi_host(devices))
    if args.cpus == 2:
        devicetree.add_second_cpu(tree)

    emulator: list[str | Path] = [build.emulator()]
    emulator += [word for device in devices for word in ("--hw", device)]
    run(*emulator, "--check")
    if args.out and not args.no_bus_log:
        emulator.append("--bus-log")

    root = initramfs.base(kernel.arch)
    initramfs.add_driver(root, kernel, args.driver, scratch, load=not args.no_load,
                         prebuilt=args.module, compatibles=devicetree.compatibles(tree),
                         dpi=any(devicetree.settings(spec).get("dpi") == "1" for spec in devices))
    initramfs.add_files(root, "root", args.files)
    initramfs.add_files(root, "lib/firmware", args.firmware)
    if script is not None:
        root.add("etc/script", script)
    root.write(scratch / "initramfs")

    append = [word for overlay in overlays for word in overlay.kernel_arguments]
    append += devicetree.boot_arguments(tree) + args.append
    return Machine(kernel, tree, scratch / "initramfs", emulator, scratch, out,
                   interactive=script is None, append=append, cpus=args.cpus, cpu_ns=args.cpu_ns)


def read_log(path: Path) -> str:
    return path.read_text(errors="replace") if path.exists() else ""


def report(what: str, lines: list[str]) -> None:
    shown = 5
    for line in lines[:shown]:
        say(f"{what}: {line}")
    if len(lines) > shown:
        say(f"{what}: ... and {len(lines) - shown} more")


def boot(machine: Machine, args: argparse.Namespace) -> tuple[int, bool]:
    """Run the guest. Return its status, and whether its logs deserve a look."""
    machine.out.mkdir(parents=True, exist_ok=True)
    for name in LOGS:
        (machine.out / name).unlink(missing_ok=True)

    timeout = args.timeout
    if timeout is None and not machine.interactive:
        timeout = DEFAULT_TIMEOUT_S
    died = False
    try:
        status = machine.run(timeout or None)
    except Error as error:
        say(str(error))
        status, died = EXIT_TIMEOUT if isinstance(error, Timeout) else EXIT_RIG, True

    console = read_log(machine.out / "console.log")
    warnings = KERNEL_TROUBLE.findall(console)
    violations = read_log(machine.out / "violations.log").splitlines()
    report("kernel", warnings)
    report("violation", violations)
    if died and not warnings:
        report("console", console.splitlines()[-5:])

    trouble = bool(warnings or violations)
    return status or (EXIT_STRICT if args.strict and trouble else 0), trouble or died


def keep_as_last(out: Path) -> Path:
    with build.locked(BUILD):
        shutil.rmtree(BUILD / "last", ignore_errors=True)
        return Path(shutil.move(out, BUILD / "last"))


def main() -> int:
    args = parse_arguments()
    if args.list:
        print("\n".join(devicetree.boards()))
        return 0

    with tempfile.TemporaryDirectory(prefix="dbilcd-guest.") as name:
        scratch = Path(name)
        out = args.out.absolute() if args.out else scratch / "out"
        status, trouble = boot(prepare(args, scratch, out), args)
        snapshots = False
        if not args.out:
            out = keep_as_last(out)
            snapshots = any(path.name not in LOGS for path in out.iterdir())
        if trouble or snapshots:
            say(f"{'snapshots and ' if snapshots else ''}logs are in {out}")
        return status


if __name__ == "__main__":
    # Leave by way of the clean-up code.
    for stop in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        signal.signal(stop, lambda number, frame: sys.exit(128 + number))
    try:
        sys.exit(main())
    except OSError as error:
        say(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except Error as error:
        say(str(error))
    sys.exit(EXIT_RIG)
