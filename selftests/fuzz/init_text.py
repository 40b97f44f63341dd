# SPDX-License-Identifier: GPL-2.0
"""Mutate init texts: dbilcd-init must name the file in a refusal, or give a result that survives
being printed and compiled again. Printing a damaged result may only end in such a refusal.

usage: init_text.py ROUNDS | init_text.py --seconds SECONDS
"""

import itertools
import random
import runpy
import sys
import time
from pathlib import Path

TOOL = runpy.run_path(str(Path(__file__).parents[2] / "scripts/dbilcd-init"))
SAMPLE = "# Gr\u00fc\u00dfe\ncommand 0x11\ndelay 300\nCOMMAND 0x36, 96 # turn\r\ncommand 0xE0 1 2 3"
LISTING = ("#define A 0x3a\ninit = <0x1000011 0x2000064>;\n-1,0x36,0,-3\nx.cmd(A, b'U', 1); // c\n"
           "data16(1 << 8);\nsleep(0.1)\nu8 init[] = {1, 0x29, 0x80, 5};\nseq = ((1, [2], 3),)")
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "latin-1"]
PIECES = ["command ", "delay ", "0x", "0", "255", "256", "9999", "9" * 5000, " 1" * 255, "#", ",",
          " ", "\n", "\r", "\t", "\0", "\f", "\x85", "\ufeff", "\u0663", "\u00b2", "-", "_",
          "(", ")", "[]", "{", "}", ";", "/*", "*/", "'", "=", "None", ".", "ms", "cmd(",
          "\ndelay 9999\n", "MIPI DBI\0\0\0\0\0\0\0\1"]


def mutant(rng: random.Random) -> bytes:
    text = rng.choice([SAMPLE, LISTING])
    for _ in range(rng.randrange(6)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice(PIECES) + text[at + rng.randrange(3):]
    return damaged(rng, text.encode(rng.choice(ENCODINGS), errors="replace"))


def damaged(rng: random.Random, whole: bytes) -> bytes:
    data = bytearray(whole)
    for _ in range(rng.choice([0, 0, 1, 4])):
        at = rng.randrange(len(data) + 1)
        data[at:at + rng.randrange(2)] = rng.randbytes(rng.randrange(2))
    return bytes(data)


def accepted(rng: random.Random, data: bytes) -> bool:
    try:
        compiled = TOOL["compile_text"]("file", data)
    except TOOL["Error"] as error:
        assert str(error).startswith("file:"), data
        return False
    printed = "\n".join(TOOL["decompile"]("file", compiled))
    assert TOOL["compile_text"]("file", printed.encode()) == compiled, data
    try:
        list(TOOL["decompile"]("file", damaged(rng, compiled[:rng.randrange(2 * len(compiled))])))
    except TOOL["Error"] as error:
        assert str(error).startswith("file:"), data
    return True


def main() -> None:
    timed = sys.argv[1] == "--seconds"
    seed, end = time.time_ns() if timed else 1, time.monotonic() + int(sys.argv[-1])
    rounds = (itertools.takewhile(lambda _: time.monotonic() < end, itertools.count()) if timed
              else range(int(sys.argv[1])))
    print(f"KTAP version 1\n1..1\n# seed {seed}", flush=True)
    rng = random.Random(seed)
    results = [accepted(rng, mutant(rng)) for _ in rounds]
    assert any(results) and not all(results)
    print(f"# {len(results)} inputs, {sum(results)} accepted\nok 1 init_text")


if __name__ == "__main__":
    main()
