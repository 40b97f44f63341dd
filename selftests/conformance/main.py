# SPDX-License-Identifier: GPL-2.0
"""Run real clients and the KMS checks on dbilcd and on mainline, and compare with expected.toml."""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from rig import build, devicetree
from rig.common import TOP, Error, run

from . import clients, root, speed

HERE = Path(__file__).parent
OUT = TOP / "build/conformance"
PARTS = (*clients.STEPS, "kms")
# These are slow to unpack and to start, so they run on one board only.
LARGE_PARTS = ("sdl2", "mpv")
SMALL_PARTS = tuple(part for part in PARTS if part not in LARGE_PARTS)
KMS_PROGRAMS = sorted(path.stem for path in HERE.glob("kms/*.c"))

# For each guest, in host time. The guest limits each of its own steps.
TIMEOUT_S = 1200


@dataclass(frozen=True)
class Setup:
    driver: str
    board: str
    glass: tuple[int, int]
    rotation: int = 0
    parts: tuple[str, ...] = PARTS
    host: str = ""

    def __str__(self) -> str:
        return f"{self.driver}/{self.board}" + (f"@{self.host}" if self.host else "")

    @property
    def size(self) -> tuple[int, int]:
        return self.glass[::-1] if self.rotation % 180 else self.glass


SETUPS = [
    Setup("dbilcd", "st7789v", (240, 320)),
    Setup("mainline", "st7789v", (240, 320)),
    # An odd width, so that rows are padded.
    Setup("dbilcd", "st7789v-135x240", (135, 240), parts=SMALL_PARTS),
    # Overlay planes, and every control.
    Setup("dbilcd", "ref-tft", (240, 320), 90, SMALL_PARTS),
    Setup("dbilcd", "st7789v", speed.GLASS, parts=speed.PARTS, host="pi4"),
    Setup("mainline", "st7789v", speed.GLASS, parts=speed.PARTS, host="pi4"),
]


@dataclass
class Result:
    name: str
    outcome: str
    detail: str = ""
    figures: speed.Figures | None = None


def kms_programs() -> Path:
    run("make", "-s", build.JOBS, "-C", HERE, f"O={OUT / 'bin'}")
    return OUT / "bin/kms"


def prepare(setup: Setup, parts: list[str], files: Path) -> str:
    """Fill a folder with what the guest needs for some parts, and return its script."""
    script = []
    if programs := [part for part in parts if part != "kms"]:
        root.stage(files, programs)
        (files / "guest").symlink_to(HERE / "guest")
        clients.wallpaper(setup.size).save(files / "wallpaper.png")
        script.append("sh guest/start.sh")
    for part in parts:
        if part == "kms":
            (files / "panels").write_text(f"name=panel\nglass={setup.glass[0]}x{setup.glass[1]}\n"
                                          f"rotation={setup.rotation}\n")
            (files / "kms").symlink_to(kms_programs())
            commands = [f"kms/{name}" for name in KMS_PROGRAMS]
        else:
            commands = [f"timeout 120 {command}" for command in (
                speed.prepare(part, files) if part in speed.PARTS else
                clients.prepare(part, files, setup.size))]
        script += [f"echo; echo '=== {part}'", *(f"{command} 2>&1" for command in commands)]
    return "\n".join([*script, "true"])


def boot(setup: Setup, parts: list[str], folder: Path) -> tuple[int, dict[str, str]]:
    """Run the parts in one guest. Return its status, and the output of each."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    options: list[str | Path] = ["--hw", f"host={setup.host}"] if setup.host else []
    if setup.rotation:
        options += ["--overlay", devicetree.write_overlay(
            folder, f"&display {{ rotation = <{setup.rotation}>; }};\n")]

    with (tempfile.TemporaryDirectory(prefix="dbilcd-conformance.") as files,
          open(folder / "output.log", "w") as log):
        script = prepare(setup, parts, Path(files))
        status = subprocess.run(
            [TOP / "scripts/guest", "--board", setup.board, "--driver", setup.driver, *options,
             "--kernel", "stock", "--strict", "--timeout", str(TIMEOUT_S), "--out", folder,
             "--no-bus-log", *(f"--with={file}" for file in sorted(Path(files).iterdir())), script],
            stdin=subprocess.DEVNULL, stdout=log).returncode
    pieces = re.split(r"^=== (\S+)\n", (folder / "output.log").read_text(errors="replace"),
                      flags=re.MULTILINE)
    return status, dict(zip(pieces[1::2], pieces[2::2]))


def kms_results(log: str) -> Iterator[Result]:
    lines = re.findall(r"^(ok|not ok) \d+ (\w+)\.panel\.(\w+)(?: # SKIP ?(.*))?$", log,
                       re.MULTILINE)
    for verdict, fixture, test, reason in lines:
        outcome = "failed" if verdict != "ok" else "skipped" if reason else "passed"
        yield Result(f"kms/{fixture}.{test}", outcome, reason)
    plans = [int(count) for count in re.findall(r"^1\.\.([1-9]\d*)$", log, re.MULTILINE)]
    if len(plans) != len(KMS_PROGRAMS) or sum(plans) != len(lines):
        yield Result("kms/plan", "failed", "a program did not report every test")


def results(setup: Setup, parts: list[str]) -> Iterator[Result]:
    folder = OUT / str(setup)
    status, logs = boot(setup, parts, folder)
    for part in parts:
        log = logs.get(part, "")
        if part == "kms":
            yield from kms_results(log)
        elif part in speed.PARTS:
            for name, found in speed.judge(part, log):
                yield (Result(f"{part}/{name}", "failed", found) if isinstance(found, str) else
                       Result(f"{part}/{name}", "passed", figures=found))
        else:
            for step, fault in clients.judge(part, folder, setup.size, setup.rotation, log):
                yield Result(f"{part}/{step}", "failed" if fault else "passed", fault)
    yield Result("guest", "failed" if status else "passed",
                 f"status {status}: a kernel warning, a violation or a crash" if status else "")


def verdict(result: Result, expected: dict[str, str] | None) -> tuple[bool, str]:
    """Return whether a result is the expected one, and a remark."""
    if not expected:
        return result.outcome == "passed", f"{result.outcome} {result.detail}".strip()
    if result.outcome == expected["outcome"]:
        return True, f"{result.outcome}, as expected: {expected['cause']}"
    return False, f"{result.outcome}, but expected.toml says {expected['outcome']}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="selftests/conformance/run", description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", metavar="PATTERN",
                        help="a regular expression for DRIVER/BOARD/PART; the parts are "
                             + ", ".join(PARTS + speed.PARTS))
    try:
        pattern = re.compile(parser.parse_args().pattern)
    except re.error as error:
        parser.error(f"PATTERN is not a regular expression: {error}")
    chosen = {setup: parts for setup in SETUPS
              if (parts := [part for part in setup.parts if pattern.search(f"{setup}/{part}")])}
    if not chosen:
        parser.error(f"nothing matches; the set-ups are {', '.join(map(str, SETUPS))}")

    expected = {name: entry
                for entry in tomllib.loads((HERE / "expected.toml").read_text())["expected"]
                for name in entry["tests"]}
    counts: dict[str, Counter[str]] = {}
    figures: dict[tuple[str, str], speed.Figures] = {}
    surprises = 0
    for setup, parts in chosen.items():
        print(f"# {setup}: logs and pictures in {(OUT / str(setup)).relative_to(TOP)}", flush=True)
        for result in results(setup, parts):
            name = f"{setup}/{result.name}"
            fine, remark = verdict(result, expected.get(name))
            surprises += not fine
            counts.setdefault(str(setup), Counter())[result.outcome] += 1
            print(f"{'ok' if fine else 'NOT OK':6} {name}: {remark}", flush=True)
            if result.figures:
                figures[result.name, setup.driver] = result.figures

    if figures:
        table = speed.table(figures)
        (OUT / "speed.tsv").write_text(table)
        for line in table.splitlines():
            name, *cells = line.split("\t")
            print(f"{name:22}", *(f"{cell:>11}" for cell in cells))
    for name, count in counts.items():
        print(f"{name:30} {count['passed']:3} passed {count['skipped']:3} skipped "
              f"{count['failed']:3} failed")
    print(f"conformance: {surprises} unexpected results")
    return int(surprises > 0)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Error as error:
        sys.exit(f"conformance: {error}")
