"""The nodes, elements and physical groups of a Gmsh file, in formats 1, 2 and 4.

meshio fails on several sound kinds of file and loses groups. Gmsh itself is not on every computer,
and runs a file that is no mesh as a script.
"""

import codecs
import re
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.errors import InputError
from shellcollapse.mesh.msh_values import Values, whole_numbers

Group = tuple[int, int]
"""A dimension and a tag."""

_SECTION = re.compile(rb"\$(\w+)[ \t\r]*\n")
_NAME = re.compile(rb'(?:(\d+)\s+)?(\d+)\s+"([^\n]*)"')
_SOLIDS = {4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19}
# The dimension and the number of nodes of each type of element.
_TYPES = {15: (0, 1), 1: (1, 2), 8: (1, 3), 2: (2, 3), 9: (2, 6), 3: (2, 4), 16: (2, 8), 10: (2, 9)}


@dataclass(frozen=True, eq=False)
class Cells:
    """Elements of one type, (e, k) by their nodes' tags, and the groups that hold them all."""

    dimension: int
    nodes: Ints
    groups: tuple[int, ...]


@dataclass
class MshFile:
    """Each array of `nodes` has the columns tag, x, y and z."""

    nodes: list[Floats] = field(default_factory=list)
    cells: list[Cells] = field(default_factory=list)
    names: dict[Group, str] = field(default_factory=dict)


def parse_msh(content: bytes) -> MshFile:
    """Raise ValueError, or one of its kin, for a damaged file."""
    reader, position = _Reader(content), 0
    while found := _SECTION.search(content, position):
        name = found[1].decode()
        end = b"$END" if name.isupper() else b"$End"
        position = content.find(end + found[1], reader.section(name, found.end())) + 1
        if not position:
            raise ValueError(f"its section ${name} has no end")
    if not reader.file.nodes:
        raise ValueError("it has no section of nodes")
    return reader.file


class _Reader:
    def __init__(self, content: bytes) -> None:
        self.file, self._content = MshFile(), content
        self._version, self._size_bytes = 1.0, 8
        self._order: str | None = None
        self._groups: dict[Group, list[int]] = {}

    def section(self, name: str, start: int) -> int:
        """Read a section if it is of the mesh; return a position before its end."""
        if name == "MeshFormat":
            self._format(start)
        elif name == "PhysicalNames":
            self._names(self._content[start : self._content.index(b"$EndPhysicalNames", start)])
        elif name in ("NOD", "ELM") or re.fullmatch(
            "(Parametric)?Nodes|Elements|(Partitioned)?Entities", name
        ):
            values = Values(self._content, start, self._order, self._size_bytes)
            if name.endswith("Entities"):
                self._entities(values, partitioned=name != "Entities")
            elif name in ("ELM", "Elements"):
                (self._elements if self._version >= 4 else self._old_elements)(values)
            elif self._version >= 4:
                self._nodes(values)
            else:
                self._old_nodes(values, parametric=name == "ParametricNodes")
            values.finish()
            return values.position
        return start

    def _format(self, start: int) -> None:
        end = self._content.index(b"\n", start) + 1
        version, binary, size = self._content[start:end].split()
        self._version, self._size_bytes = float(version), 4 if int(size) == 4 else 8
        if not (2 <= self._version < 3 or self._version in (4.0, 4.1)):
            raise InputError(
                f"it is in Gmsh's format {self._version:g}; save it with Mesh.MshFileVersion = 4.1"
            )
        if int(binary):
            self._order = "<" if self._content[end : end + 1] == b"\1" else ">"

    def _names(self, text: bytes) -> None:
        for dimension, tag, name in _NAME.findall(text):
            try:
                spelt = name.decode()
            except UnicodeDecodeError:
                spelt = codecs.decode(name, "cp1252", "replace")
            for each in [int(dimension)] if dimension else range(3):
                self.file.names[each, int(tag)] = spelt

    def _entities(self, values: Values, *, partitioned: bool) -> None:
        if partitioned:
            values.rows(values.whole("ss")[1], "ii")  # the ghosts
        for dimension, count in enumerate(values.whole("ssss")):
            for _ in range(count):
                tag, parent = values.whole("i")[0], dimension
                if partitioned:
                    parent = values.whole("ii")[0]
                    values.listed()
                values.rows(6 if dimension or self._version == 4.0 else 3, "d")
                groups = values.listed()
                # The border of two partitions lists the groups of the surface that it lies in.
                self._groups[dimension, tag] = groups if parent == dimension else []
                if dimension:
                    values.listed()

    def _blocks(self, values: Values) -> int:
        return values.whole("ss" if self._version == 4.0 else "ssss")[0]

    def _block(self, values: Values) -> tuple[Group, int, int]:
        first, second, kind, count = values.whole("iiis")
        return (second, first) if self._version == 4.0 else (first, second), kind, count

    def _nodes(self, values: Values) -> None:
        for _ in range(self._blocks(values)):
            (dimension, _), parametric, count = self._block(values)
            doubles = "d" * (3 + min(dimension, 3) * bool(parametric))
            if self._version == 4.0:
                rows = values.rows(count, "i" + doubles)
            else:
                rows = np.hstack([values.rows(count, "s"), values.rows(count, doubles)])
            self.file.nodes.append(rows[:, :4])

    def _elements(self, values: Values) -> None:
        for _ in range(self._blocks(values)):
            entity, kind, count = self._block(values)
            dimension, size = _shape(kind)
            rows = values.rows(count, ("i" if self._version == 4.0 else "s") * (1 + size))
            groups = tuple(map(abs, self._groups.get(entity, ())))
            self.file.cells.append(Cells(dimension, whole_numbers(rows[:, 1:]), groups))

    def _old_nodes(self, values: Values, *, parametric: bool) -> None:
        count = values.count()
        for _ in range(count if parametric else 1):
            self.file.nodes.append(values.rows(1 if parametric else count, "iddd"))
            if parametric:
                values.rows(values.whole("ii")[0] % 3, "d")

    def _old_elements(self, values: Values) -> None:
        """An element is listed once for each group that holds it. Their order is kept."""
        runs: dict[tuple[int, int, int], list[Floats]] = defaultdict(list)
        left, run, last = values.count(), 0, (0, 0)
        while left > 0:
            kind, tags, rows = self._old_rows(values)
            left -= max(len(rows), 1)
            for row in rows:
                now = (kind, abs(int(row[0])) if tags else 0)
                run, last = run + (now != last), now
                runs[run, *now].append(row[tags:])
        for (_, kind, group), listed in runs.items():
            nodes = whole_numbers(np.array(listed))
            self.file.cells.append(Cells(_shape(kind)[0], nodes, (group,) * bool(group)))

    def _old_rows(self, values: Values) -> tuple[int, int, Floats]:
        """Return a type, a number of tags, and rows of those tags and then nodes."""
        if self._order:
            kind, count, tags = values.whole("iii")
        else:
            count, kind = 1, values.whole("ii")[1]
            tags = 3 if self._version < 2 else values.whole("i")[0]
        if not 0 <= tags < 10_000:
            raise ValueError(f"an element has {tags} tags")
        numbered = int(bool(self._order))
        return (
            kind,
            tags,
            values.rows(count, "i" * (numbered + tags + _shape(kind)[1]))[:, numbered:],
        )


def _shape(kind: int) -> tuple[int, int]:
    if kind in _SOLIDS:
        raise InputError("it has solid elements; mesh the mid-surface, or save only its group")
    if kind not in _TYPES:
        raise InputError(
            f"it has elements of Gmsh's type {kind}, above second order; set Mesh.ElementOrder = 1"
        )
    return _TYPES[kind]
