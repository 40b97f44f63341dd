# SPDX-License-Identifier: GPL-2.0
"""The boards that the benchmark runs on."""

import math
from dataclasses import dataclass, replace

FRAME_BYTES = 240 * 320 * 2

# The source clock of each host that divides one, busy and idle, in MHz.
SOURCES = {"pi3": (400, 250), "pi4": (500, 200), "pi5": (200, 200)}
HOSTS = ["ideal", *SOURCES, "polled"]


@dataclass(frozen=True)
class Setup:
    """An SPI host, a CPU, and the wiring of the ST7789V. The defaults are the standard."""

    host: str = "pi4"
    mhz: float = 32
    overhead_us: int = 10
    stalls: bool = False
    core: str = "turbo"
    clocks: bool = False
    three_wire: bool = False
    no_te: bool = False
    cpu_ns: int = 1

    def options(self) -> list[str]:
        """Name what differs from the standard, host and clock apart."""
        names = {
            f"{self.overhead_us}us": self.overhead_us != Setup.overhead_us,
            "idle": self.core == "idle", "clocks": self.clocks, "3wire": self.three_wire,
            "no-te": self.no_te, "stalls": self.stalls, f"cpu-{self.cpu_ns}ns": self.cpu_ns > 1,
        }
        return [name for name, applies in names.items() if applies]

    def __str__(self) -> str:
        return "-".join([self.host, f"{self.mhz:g}mhz", *self.options()])

    def wire_fps(self, idle: bool = False) -> float:
        """The full frames a second that the host's real clock can carry."""
        mhz = self.mhz
        if self.host in SOURCES:
            busy, low = SOURCES[self.host]
            mhz = (low if idle else busy) / (2 * math.ceil(busy / self.mhz / 2))
        return mhz * 1e6 / 8 / FRAME_BYTES


STANDARD = Setup()
IDEAL = Setup(host="ideal")
PIS = [Setup(host="pi3"), STANDARD, Setup(host="pi5", mhz=40)]
SDA_ONLY = Setup(three_wire=True, no_te=True)
STALLING = [replace(setup, stalls=True) for setup in (*PIS, SDA_ONLY)]
IDLE = Setup(core="idle")
HELD = Setup(core="idle", clocks=True)
SLOW_CPU = Setup(cpu_ns=8)
POLLED = Setup(host="polled", mhz=4)
