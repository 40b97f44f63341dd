# SPDX-License-Identifier: GPL-2.0
"""Check the binding, its examples, and each board applied to the base tree, with dt-schema."""

import re
import shutil
from pathlib import Path

from . import devicetree
from .common import KSRC, TOP, Error, run

FOLDER = "Documentation/devicetree/bindings"

# The kernel's schemas that ours refer to, or that the boards use.
KERNEL_SCHEMAS = ["spi/spi-peripheral-props.yaml", "leds/backlight/gpio-backlight.yaml",
                  "gpio/st,stmpe-gpio.yaml"]
# Linux's binding leaves the STMPE610 out, and Debian's dt-schema is too old for the ADS7846's.
WITHOUT_SCHEMA = {"foo", "ti,ads7846", "st,stmpe610", "st,stmpe-ts"}


def copy_kernel_schema(name: Path, folder: Path) -> None:
    """Copy a schema and those that it refers to. All of the kernel's would take minutes."""
    source, copy = KSRC / FOLDER / name, folder / name
    if copy.exists() or not source.exists():
        return
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, copy)
    for core, target in re.findall(r"\$ref: \"?(/schemas/)?([^\s#]+\.yaml)", source.read_text()):
        copy_kernel_schema(Path(target) if core else name.parent / target, folder)


def example(schema: Path, scratch: Path) -> Path:
    source = scratch / f"{schema.stem}.example.dts"
    source.write_text(run("/usr/bin/dt-extract-example", schema))
    return devicetree.compile_source([source], source.with_suffix(".dtb"))


def board(name: str, scratch: Path) -> Path:
    tree = devicetree.build_tree([devicetree.board_overlay(name, "dbilcd")], scratch)
    return tree.rename(scratch / f"{name}.dtb")


def check(scratch: Path) -> None:
    folder = Path(shutil.copytree(TOP / FOLDER, scratch / "schemas"))
    ours = sorted(folder.rglob("*.yaml"))
    for name in KERNEL_SCHEMAS:
        copy_kernel_schema(Path(name), folder)

    run("/usr/bin/dt-doc-validate", "-u", folder, *ours, strict=True)
    run("/usr/bin/dt-mk-schema", "-j", "-o", scratch / "schema.json", folder, strict=True)

    trees = [example(schema, scratch) for schema in ours]
    trees += [board(name, scratch) for name in devicetree.boards()]
    try:
        run("/usr/bin/dt-validate", "-m", "-s", scratch / "schema.json", *trees, strict=True)
    except Error as error:
        # A mistyped compatible matches no schema; but neither do the base tree's.
        base = re.findall(r"compatible = \"([^\"]+)", (TOP / "selftests/rig/base.dts").read_text())
        unmatched = re.compile(r"failed to match any schema with compatible: \['([^']+)")
        faults = [line for line in str(error).splitlines()[1:]
                  if not set(unmatched.findall(line)) & {*base, *WITHOUT_SCHEMA}
                  and not line.startswith("ti,x-plate-ohms: size (2)")]
        if faults:
            raise Error("\n".join(["dt-validate failed:", *faults])) from None
