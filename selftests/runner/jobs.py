# SPDX-License-Identifier: GPL-2.0
"""The two kinds of job: a folder of host unit tests, and a guest."""

import copy
import os
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from rig import build, devicetree
from rig.common import TOP, Error, run

from . import debug, firmware, kernels, panels, verdict
from .common import OUT, SELFTESTS
from .verdict import Result

BIN = OUT / "bin"
TIME_LIMIT_S = 240
DEBUG_TIME_LIMIT_S = 1200
# A third of the boot goes into these, and no test needs them.
SKIPPED_INITCALLS = "trace_eval_init,init_blk_tracer,crypto_kdf108_init"
# QEMU would translate each program and library again at each new address.
FIXED_ADDRESSES = "norandmaps"


@dataclass
class Program:
    """tests/SUITE/NAME.c, and the (fixture, test) pairs that it holds."""

    suite: str
    stem: str
    tests: list[tuple[str, str]]

    @property
    def name(self) -> str:
        return f"{self.suite}/{self.stem}"

    @property
    def binary(self) -> Path:
        return BIN / f"{self.suite}-{self.stem}"


def folder(kernel: str) -> Path:
    return OUT / "debug" if kernel == "debug" else OUT


def measured(command: list[str | Path], log: Path) -> tuple[int, str, float]:
    """Run a command into a log. Return its status, its errors and its CPU time in seconds."""
    with log.open("wb") as output, subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE,
            text=True, errors="replace") as process:
        assert process.stderr
        errors = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, errors, usage.ru_utime + usage.ru_stime


def build_programs() -> list[Program]:
    run("make", "-s", build.JOBS, "-C", SELFTESTS, f"O={BIN}")
    programs = [Program(source.parent.name, source.stem, [])
                for source in sorted(SELFTESTS.glob("tests/*/*.c"))]
    # The harness's symbols name the tests, so that a selection boots only the guests it needs.
    for program in programs:
        symbols = run(os.environ["GUEST_CROSS"] + "nm", program.binary)
        fixtures = sorted(re.findall(r" (\w+)_add_panels$", symbols, re.MULTILINE), key=len)
        for symbol in re.findall(r" wrapper_(\w+)$", symbols, re.MULTILINE):
            owners = [fixture for fixture in fixtures if symbol.startswith(fixture + "_")]
            if not owners:
                raise Error(f"tests/{program.name}.c: {symbol} has no PANEL_FIXTURE")
            program.tests.append((owners[-1], symbol.removeprefix(owners[-1] + "_")))
        if not program.tests:
            raise Error(f"tests/{program.name}.c has no tests")
    return programs


class Unit:
    """A folder whose Makefile has a 'check' target that prints KTAP."""

    def __init__(self, folder: Path, pattern: str) -> None:
        self.folder = folder
        self.name = f"host/{folder.name}"
        self.pattern = pattern
        self.cost = 0
        self.cpu_s = 0.0

    def run(self) -> list[Result]:
        out = OUT / self.name
        out.mkdir(parents=True, exist_ok=True)
        done = subprocess.run(
            ["timeout", str(TIME_LIMIT_S), "make", "-s", "--no-print-directory",
             "-C", self.folder, f"O={out}", "check"],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            text=True, errors="replace")
        (out / "output.log").write_text(done.stdout)
        results = verdict.program(self.name, done.stdout, done.returncode)
        return [result for result in results or [verdict.failure(self.name, "it has no tests")]
                if re.search(self.pattern, result.name) or
                (result.name == self.name and self.pattern.lstrip("^").startswith(self.name))]


def units(pattern: str) -> list[Unit]:
    return [Unit(makefile.parent, pattern) for makefile in sorted(SELFTESTS.glob("*/Makefile"))
            if re.search(r"^check:", makefile.read_text(), re.MULTILINE)]


class Guest:
    """One boot of a file in guests/."""

    def __init__(self, path: Path, programs: list[Program], pattern: str, kernel: str,
                 module: Path | None = None) -> None:
        self.name = path.stem
        self.kernel = kernel
        self.module = module
        self.cpu_s = 0.0
        self.debug = kernel == "debug"
        self.out = folder(kernel) / self.name
        self.pattern = pattern
        self.counts = ""
        self.panels: list[panels.Panel] = []
        self.skipped: list[Result] = []
        self.suites_elsewhere: set[str] = set()

        described = panels.load(path)
        for panel in described:
            if unknown := set(panel.keys["suites"]) - {program.suite for program in programs}:
                raise Error(f"{path}: there is no suite tests/{unknown.pop()}")
            if not kernels.suits(panel.keys.get("kernel"), kernel):
                self.suites_elsewhere.update(panel.keys["suites"])
            # Only a whole folder may be absent: a wrong name within it is an error.
            elif panel.init_file and not panel.init_file.parent.is_dir():
                reason = [f"no folder {Path(panel.keys['init_file']).parent}"]
                self.skipped += [Result(name, "skipped", reason) for program in programs
                                 for name in self.selected(program, panel)]
            else:
                panel.index = len(self.panels)
                self.panels.append(panel)
                self.skipped += [Result(name, "skipped", [f"this kernel lacks {what}"])
                                 for program in programs for name in self.selected(program, panel)
                                 if (what := kernels.lack(kernel, name))]

        self.programs = [program for program in programs
                         if any(self.selected(program, panel) for panel in self.panels)]
        self.cost: int = described[0].keys.get("cost", 0)
        self.cpus: int = described[0].keys.get("cpus", 1)

    def selected(self, program: Program, panel: panels.Panel) -> list[str]:
        """Name the tests that may run; a fixture can still turn the panel down."""
        if program.suite not in panel.keys["suites"]:
            return []
        if self.debug and panel.keys["driver"] != "dbilcd":
            return []
        names = (f"{self.name}/{program.name}/{fixture}.{panel.name}.{test}"
                 for fixture, test in program.tests)
        return [name for name in names if re.search(self.pattern, name)]

    def script(self) -> str:
        lines = ["exec 2>&1", f"export T={shlex.quote(self.pattern)}", "dmesg >boot.log"]
        if skip := kernels.skip_pattern(self.kernel):
            lines.append(f"export T=${{T:-.}} SKIP={shlex.quote(skip)}")
        if self.debug:
            lines.append(debug.PROLOGUE)
        for program in self.programs:
            lines += [f"echo @@ run {program.name}",
                      f"SUITE={program.suite} PREFIX={self.name}/{program.name}/ "
                      f"./{program.binary.name}",
                      f"printf '\\n@@ status {program.name}\\n%d\\n' $?"]
        if self.debug:
            lines.append(debug.EPILOGUE)
        return "\n".join([*lines, "echo @@ log", "dmesg -r -s 8388608", ""])

    def write(self, name: str, text: str) -> Path:
        (self.out / name).write_text(text)
        return self.out / name

    def command(self) -> list[str | Path]:
        # Touch controllers come last, so that a panel's index is also its device's.
        nodes = "".join([*(panel.overlay() for panel in self.panels),
                         *(panel.touch_overlay() for panel in self.panels)])
        driver = self.panels[0].keys["driver"]
        command: list[str | Path] = [
            TOP / "scripts/guest", "--out", self.out,
            "--timeout", str(DEBUG_TIME_LIMIT_S if self.debug else TIME_LIMIT_S),
            "--cpus", str(self.cpus),
            "--driver", driver, "--kernel", self.kernel if driver == "dbilcd" else "stock",
            "--append", f"initcall_blacklist={SKIPPED_INITCALLS}", "--append", FIXED_ADDRESSES,
            "--overlay", devicetree.write_overlay(self.out, nodes),
            "--with", self.write("panels", "".join(panel.facts() + "\n" for panel in self.panels))]
        if self.module and driver == "dbilcd":
            command += ["--module", self.module]
        if self.debug or not self.pattern:
            command.append("--no-bus-log")
        for program in self.programs:
            command += ["--with", program.binary]
        if any(program.suite == "check" for program in self.programs):
            command += ["--with", TOP / "scripts/dbilcd-check"]
        for panel in self.panels:
            if panel.firmware:
                command += firmware.options(panel, self.out)
        return [*command, self.write("script.sh", self.script())]

    def run(self) -> list[Result]:
        if not self.programs:
            return self.skipped
        results = self.skipped + self.boot()
        if "reference" in self.panels[0].keys and not self.debug:
            results += self.compare()
        return results

    def compare(self) -> list[Result]:
        """Boot the same panels under another driver; the snapshots must be the same."""
        other = copy.copy(self)
        other.panels = [panels.as_reference(panel) for panel in self.panels]
        other.programs = [program for program in self.programs
                          if any(other.selected(program, panel) for panel in other.panels)]
        driver = other.panels[0].keys["driver"]
        other.out = self.out / driver
        results = other.boot() if other.programs else []
        self.cpu_s += other.cpu_s if other.programs else 0
        for result in results:
            result.name = result.name.replace(self.name, f"{self.name}@{driver}", 1)
        return results + [
            verdict.same_files(f"{self.name}/{panel.name}.same_glass_as_{driver}",
                               self.out / f"{panel.name}.ppm", other.out / f"{panel.name}.ppm")
            for panel in self.panels
            if any(self.selected(program, panel)
                   for program in self.programs if program.suite == "snapshot")]

    def boot(self) -> list[Result]:
        shutil.rmtree(self.out, ignore_errors=True)
        self.out.mkdir(parents=True)
        command = self.command()
        self.write("command", shlex.join(map(str, command)) + "\n")

        log = self.out / "output.log"
        status, complaints, self.cpu_s = measured(command, log)
        violations = self.out / "violations.log"
        output = log.read_text(errors="replace")
        self.counts = verdict.sections_of(output).get("coverage", "")
        results = verdict.guest(self.name, verdict.Boot(
            programs=[program.name for program in self.programs],
            output=output,
            status=status,
            complaints=complaints,
            violations=violations.read_text() if violations.exists() else "",
            may_warn=[name for panel in self.panels if "logs" in panel.keys
                      for name in (panel.device, panel.node_path)],
            may_violate=[f" cs{panel.index} .*(?:{panel.keys['may_violate']})"
                         for panel in self.panels if "may_violate" in panel.keys],
            may_log=[panel.keys["may_log"] for panel in self.panels if "may_log" in panel.keys],
            searched=self.debug))
        # A clean boot in which every fixture turned its panels down is no result.
        if len(results) == 1 and results[0].outcome == "passed":
            results = [] if self.pattern else [verdict.failure(self.name, "no test ran")]
        return results
