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

WAKE = HEADER + bytes.fromhex("1100 000164 3a0155")

# Each of these says: command 0x11, 100 ms, command 0x3a 0x55.
SPELT = {
    "binary": "command 0b10001\ndelay 100\ncommand 0x3a 0b0101_0101",
    "suffix": "command 11h\ndelay 100\ncommand 3Ah 55H",
    "comments": "/* a\n # b */ command 0x11 // it's /* awake\ndelay 100 # /*\ncommand 0x3a 0x55;",
    "unit_ms": "command 0x11\ndelay 100ms\ncommand 0x3a 0x55",
    "unit_s": "command 0x11\nDELAY 0.1 S\ncommand 0x3a 0x55",
    "unit_us": "command 0x11\ndelay 99001 us\ncommand 0x3a 0x55",
    "data_line": "CMD 0x11\ndelay 100 milliseconds\ncmd 0x3a\ndata 0x55",
    "if_as_comment": "#if in doubt\ncommand SLPOUT\ndelay 100\ncommand 0x3a \\\n 0x55",
}
PASTED = {
    "cells": "init = <0x1000011 0x2000064 0x100003a 0x55>;",
    "bare_cells": "0x01000011 0x02000064\r\n0x0100003A\r\n0x55",
    "node": '/dts-v1/;\nlcd@0 {\n compatible = "ilitek,ili9341";\n reg = <0>;\n init = <\n'
            "  0x1000011 /* wake */\n  0x2000064>,\n <0x100003a 0x55\n>;\n fps = <30>;\n};",
    "parameter": "init=-1,0x11,-2,100,-1,0x3A,0x55,-3",
    "modprobe": "options fbtft_device name=flexfb\n"
                "options flexfb width=240 init=-1,0x11,-2,100,\\\n-1,0x3A,0x55,-3 height=240",
    "fbtft_array": "static const s16 default_init_sequence[] = {\n-1, MIPI_DCS_EXIT_SLEEP_MODE,\n"
                   "-2, 100,\n-1, 0x3a, 0x55,\n-3\n};",
    "calls": "write_cmd(0x11); delay_ms(100); write_cmd(0x3A); write_data(0x55);",
    "function": "static void LCD_Init(void)\n{\n\tLCD_WR_REG(0x11);\n\tHAL_Delay (100);\n"
                "\tLCD_WriteReg(0x3A);\n\tLCD_WriteData_Byte((uint8_t)0x55U);\n}",
    "arduino": "#define FORMAT 0x50 // RGB\ntft.writecommand(ST7789_SLPOUT);\ndelay (100);\n"
               "bus->sendCommand(0x3a, (const uint8_t[]){ FORMAT | 5 }, 1);",
    "kernel": "mipi_dbi_command(dbi, 0x11);\nusleep_range(100000, 110000);\n"
              "write_reg(par, 0x3a,\n\t0x55);",
    "micropython": "import time\n_COLMOD = const(0x3a)\ndef init(self):\n  \"\"\"It's up.\"\"\"\n"
                   "  self.write_cmd(0x11)\n  time.sleep(0.1)\n  self._write(_COLMOD, b'\\x55')",
    "bytearray": "self.command(0x11)\nutime.sleep_ms(100)\nself.command(0x3a)\n"
                 "self.data(bytearray([0x55]))",
    "tuples": "_INIT_CMDS = (\n (b'\\x11', None, 100),  # wake\n (0x3a, b'U'),\n)",
    "table_loop": "cmd(\xa00x11)\ndelay(100)\nfor c, d in (\n (0x3a, b'U'),):\n  self._write(c, d)",
    "circuitpython": '_INIT_SEQUENCE = (\n b"\\x11\\x80\\x64"  # wake\n b"\\x3A\\x01\\x55"\n)',
    "adafruit": "static const uint8_t PROGMEM initcmd[] =\n"
                "{ 2, ST77XX_SLPOUT, ST_CMD_DELAY, 100, ST77XX_COLMOD, 1, 0x55 };",
    "espressif": "lcd_init_cmd_t init_cmds[] = {\n{0x11, {0}, 0x80},\n{0x3A, {0x55}, 1},\n"
                 "{0, {0}, 0xff},\n};",
}
COMPILE += [(f"spelt_{name}", text.encode(), WAKE) for name, text in SPELT.items()]
COMPILE += [(f"pasted_{name}", text.encode(), WAKE) for name, text in PASTED.items()]
COMPILE += [
    ("pasted_word", b"WriteComm(0x44);WriteData16(0x102);", HEADER + bytes.fromhex("44020102")),
    ("pasted_hash", b"_write(0xb1, b'#;')", HEADER + bytes.fromhex("b102233b")),
    ("pasted_pin", b"write_cmd(1);\n/*\n*/ digitalWrite(RST, 1);", "in:3: expected 'command'"),
    ("pasted_loop", b"for (i = 0; i < 4; i++)\n write_data(0);", "in:1: expected 'command'"),
    ("pasted_condition", b"cmd(1);\n#ifdef A\ncmd(2);\n#endif", "in:2: cannot tell which side"),
    ("pasted_name", b"cmd(1);\ncmd(PWCTR1);", "in:2: 'PWCTR1' has no value here"),
    ("pasted_orphan", b"write_data(1);", "in:1: parameters must follow their command"),
    ("pasted_bad_cell", b"init = <0x1000011\n0x3000001>;", "in:2: parameter 0x3000001 is above"),
    ("pasted_cut_off", b"init=-1,0x11,-2", "in:1: the list ends after -2"),
    ("pasted_bad_table", b"u8 init[] = { 2, 0x11, 0, 0x3a, 2, 5 };", "in:1: the counts in this"),
    ("spelt_bad_unit", b"delay 2 frames", "in:1: 'delay' takes one number, then ms"),
    ("spelt_no_hint", b"command 0b012", "in:1: command '0b012' is not a number\n"),
]

# These compile. Each has the bytes, and how the warning starts.
WARN = [
    ("decimal_parameter", b"command 0x11\ncommand 0x3A 55", "1100 3a0137",
     "in:2: warning: 55 is decimal, so it is sent as 0x37"),
    ("decimal_command", b"command 11\ncommand 0x29", "0b00 2900", "in:1: warning: 11 is decimal"),
    ("decimal_in_a_call", b"cmd(0x3a);\ndata(55);", "3a0137", "in:2: warning: 55 is decimal"),
    ("decimal_throughout", b"command 58 85", "3a0155", ""),
    ("decimal_beyond_doubt", b"command 0x2a 0 9 239\ndelay 20", "2a030009ef 000114", ""),
]

PRINT: list[Case] = [
    ("print", COMPILED, b"command 0x11\ndelay 120\ncommand 0x3a 0x55 0x07\n"),
    ("print_text", TEXT.encode(), "in: not a compiled init file"),
    ("print_cut_off", COMPILED[:-1], "in: cut off in command 0x3a at byte 21"),
    ("print_version", HEADER[:-1] + b"\2\x11\0", "in: format version 2"),
]


def outcome(data: bytes, names: list[str]) -> tuple[bytes | str, str]:
    """Return the result and any warning, or the complaint if the tool left nothing behind."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_bytes(data)
        done = subprocess.run([sys.executable, TOOL, *names], cwd=folder, capture_output=True)
        out, said = Path(folder, "out"), done.stderr.decode()
        result = out.read_bytes() if out.exists() else done.stdout
        return (said, "") if done.returncode and not result else (result, said)


def main() -> int:
    cases = [(*case, "", ["in", "out"]) for case in COMPILE]
    cases += [(name, data, HEADER + bytes.fromhex(records), warning, ["in", "out"])
              for name, data, records, warning in WARN]
    cases += [(*case, "", ["in"]) for case in PRINT]
    print(f"KTAP version 1\n1..{len(cases)}")
    failed = False
    for number, (name, data, expected, warning, names) in enumerate(cases, 1):
        got, said = outcome(data, names)
        good = got.startswith(expected) if type(got) is type(expected) is str else got == expected
        good &= said.startswith(warning) if warning else not said
        if not good:
            print(f"# expected {expected!r}, got {got!r} and {said!r}")
            failed = True
        print(f"{'ok' if good else 'not ok'} {number} dbilcd_init.{name}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
