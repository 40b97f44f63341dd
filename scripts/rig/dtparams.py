# SPDX-License-Identifier: GPL-2.0
"""Apply an overlay with parameters, in the order of the Raspberry Pi's firmware.

That is: resolve references, apply __overrides__, merge the fragments that target the overlay
itself, then merge the rest. Byte strings and cell values in look-up tables are not supported.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .common import Error, run

WORDS = {**dict.fromkeys(["y", "yes", "on", "true"], 1),
         **dict.fromkeys(["n", "no", "off", "false"], 0)}
SIZES = {".": 1, ";": 2, ":": 4, "#": 8}
ESCAPE = re.compile(r"""\\(?:[0-3][0-7]{2}|[0-7]{1,2}|x[0-9a-fA-F]{2}|[abfnrtv\\'"])""")


def cell(data: bytes, offset: int = 0) -> int:
    return int.from_bytes(data[offset:offset + 4])


@dataclass
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def child(self, name: str) -> "Node | None":
        return next((node for node in self.children if node.name == name), None)

    def walk(self) -> Iterator["Node"]:
        yield self
        for node in self.children:
            yield from node.walk()

    def at(self, path: str) -> "Node":
        name, _, rest = path.strip("/\0").partition("/")
        if not (node := self.child(name) if name else self):
            raise Error(f"the device tree has no node {name}")
        return node.at(rest) if rest else node

    def at_alias(self, path: str) -> "Node":
        """As at(), but a path without a leading slash starts with an alias."""
        alias, _, rest = path.partition("/")
        if not alias:
            return self.at(path)
        if not (start := self.at("aliases").properties.get(alias.rstrip("\0"))):
            raise Error(f"the device tree has no alias {alias.rstrip(chr(0))}")
        return self.at(start.decode()).at(rest)

    def find(self, phandle: int) -> "Node | None":
        return next((node for node in self.walk()
                     if node.properties.get("phandle") == phandle.to_bytes(4)), None)

    def patch(self, name: str, offset: int, value: int, size: int = 4) -> None:
        data = self.properties.get(name, b"").ljust(offset + size, b"\0")
        new = (value % 256 ** size).to_bytes(size)
        self.properties[name] = data[:offset] + new + data[offset + size:]

    def put(self, name: str, data: bytes) -> None:
        """Set a property; boot arguments add up."""
        old = self.properties.get(name, b"")[:-1] if name == "bootargs" else b""
        self.properties[name] = old + b" " + data if old else data

    def merge(self, other: "Node") -> None:
        for name, data in other.properties.items():
            if name != "phandle" or other.name != "__overlay__":
                self.put(name, data)
        for node in other.children:
            if own := self.child(node.name):
                own.merge(node)
            else:
                self.children.append(node)

    def source(self) -> str:
        lines = [f"{name} = [{data.hex()}];" for name, data in self.properties.items()]
        lines += [node.source() for node in self.children]
        return "\n".join([f"{self.name or '/'} {{", *lines, "};"])


def read(path: Path) -> Node:
    """Parse a flattened tree that dtc has accepted."""
    blob, stack = path.read_bytes(), [Node("")]
    at, strings = cell(blob, 8), cell(blob, 12)

    def text(offset: int) -> str:
        return blob[offset:blob.index(0, offset)].decode()

    begin_node, end_node, prop, end = 1, 2, 3, 9
    while (token := cell(blob, at)) != end:
        at += 4
        if token == begin_node:
            stack[-1].children.append(node := Node(text(at)))
            stack.append(node)
            at += len(node.name) + 1
        elif token == end_node:
            stack.pop()
        elif token == prop:
            size, name = cell(blob, at), text(strings + cell(blob, at + 4))
            stack[-1].properties[name] = blob[at + 8:at + 8 + size]
            at += 8 + size
        at += -at % 4
    return stack[0].children[0]


def resolve(base: Node, overlay: Node) -> None:
    shift = max(cell(node.properties.get("phandle", b"")) for node in base.walk())
    for node in overlay.walk():
        if "phandle" in node.properties:
            node.patch("phandle", 0, cell(node.properties["phandle"]) + shift)

    def relocate(node: Node, places: Node) -> None:
        for name, offsets in places.properties.items():
            for offset in (cell(offsets, at) for at in range(0, len(offsets), 4)):
                node.patch(name, offset, cell(node.properties[name], offset) + shift)
        for child in places.children:
            relocate(node.at(child.name), child)

    relocate(overlay, overlay.child("__local_fixups__") or Node(""))
    for label, places in (overlay.child("__fixups__") or Node("")).properties.items():
        target = base.at(base.at("__symbols__").properties[label].decode())
        for place in places.decode().split("\0")[:-1]:
            path, name, offset = place.split(":")
            overlay.at(path).patch(name, int(offset), cell(target.properties["phandle"]))


def integer(value: str) -> int:
    try:
        return WORDS[value] if value in WORDS else int(value, 0)
    except ValueError:
        raise Error(f"'{value}' is neither a number nor on or off") from None


def look_up(table: str, key: str) -> str:
    """An entry without a key is the default."""
    entries: dict[str, str] = {
        name: quoted or plain or name for name, quoted, plain
        in re.findall(r"(?=[^,{}])([^=,{}]*)(?:=(?:'([^']*)'|([^,}]*)))?", table)}
    if key not in entries and "" not in entries:
        raise Error(f"'{key}' is not one of: {', '.join(entries)}")
    return entries[key if key in entries else ""]


def unescape(value: str) -> bytes:
    if "\\" in ESCAPE.sub("", value):
        raise Error(f"'{value}' has an escape that C does not know")
    return value.encode().decode("unicode_escape").encode("latin-1")


def switch_fragments(overlay: Node, actions: str, value: int) -> None:
    for action, number in re.findall(r"([-+=!])(\d+)", actions):
        active = {"+": True, "-": False, "=": value, "!": not value}[action]
        overlay.at(f"fragment@{number}").children[0].name = (
            "__overlay__" if active else "__dormant__")


def assign(node: Node, name: str, kind: str, value: str) -> None:
    if kind in ("?", "!"):
        node.properties.pop(name, None)
        if bool(integer(value)) == (kind == "?"):
            node.properties[name] = b""
    elif kind:
        if name != "reg" or name in node.properties:
            node.patch(name, int(kind[1:]), integer(value), SIZES[kind[0]])
        if name == "reg":
            node.name = re.sub("@.*", f"@{integer(value):x}", node.name)
    elif name == "name":
        node.name = value
    else:
        node.put(name, unescape(value) + b"\0")


def override(overlay: Node, data: bytes, given: str) -> None:
    while data:
        node, (raw, _, data) = overlay.find(cell(data)), data[4:].partition(b"\0")
        if not node:
            switch_fragments(overlay, raw.decode(), integer(given))
            continue
        target = re.fullmatch(r"([^.;:#?![{=]+)([?!]|[.;:#]\d+|)(=.*|\{.*\}|)", raw.decode())
        if not target:
            raise Error(f"the rig does not know the form '{raw.decode()}'")
        name, kind, literal = target.groups()
        if literal == "=" and kind:
            value, data = str(cell(data)), data[4:]
        elif literal.startswith("{"):
            value = look_up(literal, given)
        else:
            value = literal[1:] if literal else given
        assign(node, name, kind, value)


def merge(base: Node, overlay: Node) -> None:
    fragments = [(node.properties, body) for node in overlay.children
                 if node.name.startswith("fragment") and (body := node.child("__overlay__"))]
    outer = []
    for properties, body in fragments:
        own = overlay.find(cell(properties.get("target", b"")))
        if own and "target-path" not in properties:
            own.merge(body)
        else:
            outer.append((properties, body))
    for properties, body in outer:
        if "target-path" in properties:
            base.at_alias(properties["target-path"].decode()).merge(body)
        elif target := base.find(cell(properties.get("target", b""))):
            target.merge(body)
        else:
            raise Error("a fragment has no target")


def combine(base: Node, overlay: Node, parameters: list[str]) -> None:
    """Change both trees. As on the Pi, the overlay's labels are not kept."""
    resolve(base, overlay)
    known = (overlay.child("__overrides__") or Node("")).properties
    for parameter in parameters:
        name, given, value = parameter.partition("=")
        if name not in known:
            raise Error(f"the overlay has no parameter '{name}'; "
                        f"it has: {', '.join(known) or 'none'}")
        try:
            override(overlay, known[name], value if given else "true")
        except Error as error:
            raise Error(f"parameter {name}: {error}") from None
    merge(base, overlay)


def apply(tree: Path, blob: Path, parameters: list[str]) -> None:
    """Change a flattened tree in place."""
    base = read(tree)
    combine(base, read(blob), parameters)
    source = tree.with_suffix(".merged")
    source.write_text(f"/dts-v1/;\n{base.source()}\n")
    run("dtc", "-q", "-I", "dts", "-O", "dtb", "-o", tree, source)
