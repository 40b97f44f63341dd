# SPDX-License-Identifier: GPL-2.0
"""scripts/dbilcd-init, run as a user runs it. Prints KTAP."""

import subprocess
import sys
import tempfile
from pathlib import Path

TOOL = Path(__file__).resolve().parents[2] / "scripts/dbilcd-init"
HEADER = b"MIPI DBI\0\0\0\0\0\0\0\1"

TEXT = "# 25 \xb0C\ncommand 0x11\ndelay 120\ncommand 0x3a 0x55 7  # format\n"
COMPILED = HEADER + bytes.fromhex("1100 000178 3a025507")

# Each is a name, the input, and either the result or how the complaint starts.
Case = tuple[str, bytes, bytes | str]

COMPILE: list[Case] = [
    *((encoding, TEXT.encode(encoding), COMPILED)
      for encoding in ("utf-8", "utf-8-sig", "latin-1", "utf-16", "utf-16-le", "utf-16-be")),
    ("crlf", TEXT.replace("\n", "\r\n").encode(), COMPILED),
    ("loose", b"COMMAND\t0X11\n\n  Delay 120\ncommand 0x3A, 0x55,7", COMPILED),
    ("long_delay", b"delay 600", HEADER + bytes.fromhex("0001ff 0001ff 00015a")),
    ("unknown_word", b"command 1\r\nsleep 5", "in:2: expected 'command' or 'delay'"),
    ("bare_hex", b"command 3a", "in:1: command '3a' is not a number"),
    ("leading_zero", b"command 011", "in:1: command '011' is ambiguous"),
    ("big_byte", b"command 1 256", "in:1: parameter 256 is above the limit of 255"),
    ("many_parameters", b"command 1" + b" 0" * 256, "in:1: 256 parameters"),
    ("nop_as_delay", b"command 0 5", "in:1: command 0x00 with one parameter"),
    ("empty", b"# nothing\n", "in: no commands"),
    ("big_file", b"#" * 65537, "in: larger than the limit of 64 KiB"),
    ("longest_delays", b"delay 5100\ndelay 4900",
     HEADER + bytes.fromhex("0001ff" * 39 + "000137")),
    ("too_long_delays", b"delay 5100\n\ndelay 4901", "in:3: the delays add up to 10001 ms"),
    ("longest_with_sleep", b"command 0x11\ndelay 9880",
     HEADER + bytes.fromhex("1100" + "0001ff" * 38 + "0001be")),
    ("too_long_with_sleep", b"command 1\ndelay 9761\ncommand 0x11",
     "in:3: the delays add up to 10001 ms"),
    ("compiled_twice", COMPILED, "in: already compiled"),
]

PRINT: list[Case] = [
    ("print", COMPILED, b"command 0x11\ndelay 120\ncommand 0x3a 0x55 0x07\n"),
    ("print_text", TEXT.encode(), "in: not a compiled init file"),
    ("print_cut_off", COMPILED[:-1], "in: cut off in command 0x3a at byte 21"),
    ("print_version", HEADER[:-1] + b"\2\x11\0", "in: format version 2"),
]


def outcome(data: bytes, names: list[str]) -> bytes | str:
    """Return the tool's result, or its complaint if it failed and left nothing behind."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_bytes(data)
        done = subprocess.run([sys.executable, TOOL, *names], cwd=folder, capture_output=True)
        out = Path(folder, "out")
        result = out.read_bytes() if out.exists() else done.stdout
        return done.stderr.decode() if done.returncode and not result else result


def main() -> int:
    cases = [(*case, ["in", "out"]) for case in COMPILE] + [(*case, ["in"]) for case in PRINT]
    print(f"KTAP version 1\n1..{len(cases)}")
    failed = False
    for number, (name, data, expected, names) in enumerate(cases, 1):
        got = outcome(data, names)
        good = got.startswith(expected) if type(got) is type(expected) is str else got == expected
        if not good:
            print(f"# expected {expected!r}, got {got!r}")
            failed = True
        print(f"{'ok' if good else 'not ok'} {number} dbilcd_init.{name}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
