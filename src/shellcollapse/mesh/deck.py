"""The nodes, elements and sets of a deck, gathered block by block.

Numbers and names are local to an instance. Each has a scope, 0 being the assembly or a deck without
parts, and a node or element goes by the key (scope, number).
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError
from shellcollapse.mesh.deck_axes import Placement, node_positions, system_placement
from shellcollapse.mesh.deck_text import Block, number
from shellcollapse.mesh.quads import MOST_ELEMENTS

Key = tuple[int, int]

_MOST_ENTRIES = 20 * MOST_ELEMENTS
# Gmsh writes surfaces as plane stress or membrane elements, and its named curves as trusses.
_SURFACE = re.compile(r"(?:S|CPS|M3D|STRI|US)([34689])(?:R|5|R5|RS|RSW|T|RT|I|M)?")
_TRUSS = re.compile(r"T[23]D([23])")
# These keywords would add or move nodes or elements, so ignoring one would change the mesh.
_UNREAD = {"NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY"}
_FACES = {"SPOS": "0.5", "SNEG": "-0.5"}


@dataclass
class NamedSet:
    """`name` is as it was first spelt. `loose` members need not exist, as in a generated range."""

    name: str
    members: dict[Key, None] = field(default_factory=dict)
    loose: set[Key] = field(default_factory=set)


@dataclass
class Deck:
    nodes: dict[Key, Floats] = field(default_factory=dict)
    shells: dict[Key, list[Key]] = field(default_factory=dict)
    lines: dict[Key, list[Key]] = field(default_factory=dict)
    sets: dict[tuple[str, int, str], NamedSet] = field(default_factory=dict)
    offsets: list[tuple[NamedSet, float]] = field(default_factory=list)
    other_types: dict[str, None] = field(default_factory=dict)
    instances: list[str] = field(default_factory=lambda: [""])
    _scopes: dict[str, int] = field(default_factory=dict)
    _scope: int = 0
    _placement: Placement = field(default_factory=Placement)
    _system: Placement = field(default_factory=Placement)
    _entries: int = 0

    def enter(self, instance: str, placement: Placement) -> None:
        if instance.upper() in self._scopes:
            raise InputError(f"two instances are named '{instance}'; rename one")
        self._scope = self._scopes[instance.upper()] = len(self.instances)
        self.instances.append(instance)
        self._placement, self._system = placement, Placement()

    def leave(self) -> None:
        self._scope, self._placement, self._system = 0, Placement(), Placement()

    def take(self, block: Block) -> None:
        self._count(1 + len(block.rows))
        if block.keyword in _UNREAD:
            raise InputError("this is not supported; list every node and element")
        if block.keyword == "SYSTEM":
            self._system = system_placement(block)
        elif block.keyword == "NODE":
            self._take_nodes(block)
        elif block.keyword == "ELEMENT":
            self._take_elements(block)
        elif block.keyword in ("NSET", "ELSET"):
            self._take_set(block)
        elif block.keyword in ("SHELLSECTION", "SHELLGENERALSECTION"):
            self._take_offset(block)

    def _count(self, entries: int) -> None:
        self._entries += entries
        if self._entries > _MOST_ENTRIES:
            raise InputError(
                f"the deck makes over {_MOST_ENTRIES:,} nodes, elements and members of sets; check "
                "its ranges, or coarsen it"
            )

    def _take_nodes(self, block: Block) -> None:
        keys = [(self._scope, int(row[0])) for row in block.rows]
        positions = self._placement.of(self._system.of(node_positions(block)))
        for key, position in zip(keys, positions, strict=True):
            first = self.nodes.setdefault(key, position)
            if first is not position and (first != position).any():
                raise InputError(f"the number {key[1]} is used twice; renumber the mesh")
        self._add("NSET", block, keys)

    def _take_elements(self, block: Block) -> None:
        kind, keys = block.options["TYPE"].upper(), []
        match = _SURFACE.fullmatch(kind) or _TRUSS.fullmatch(kind)
        if match is None:
            self.other_types[kind] = None
        for label, *nodes in _element_rows(block, int(match[1])) if match else ():
            keys.append(key := (self._scope, int(label)))
            if key in self.shells or key in self.lines:
                raise InputError(f"the number {label} is used twice; renumber the mesh")
            table = self.lines if kind.startswith("T") else self.shells
            table[key] = [self._key(node, self._scope) for node in nodes]
        self._add("ELSET", block, keys)

    def _add(self, kind: str, block: Block, keys: Iterable[Key]) -> NamedSet:
        found = NamedSet(name := block.options.get(kind, ""))
        if name:
            found = self.sets.setdefault((kind, self._scope, name.upper()), found)
            found.members.update(dict.fromkeys(keys))
        return found

    def _take_set(self, block: Block) -> None:
        kind, options, scope = block.keyword, block.options, self._scope
        if not options.get(kind):
            raise InputError(f"it has no name; add {kind}=NAME")
        if "INSTANCE" in options:
            if options["INSTANCE"].upper() not in self._scopes:
                raise InputError(f"'{options['INSTANCE']}' is no earlier instance; check its name")
            scope = self._scopes[options["INSTANCE"].upper()]
        own = self._add(kind, block, ())
        if kind == "NSET" and "ELSET" in options:
            for key in self._named("ELSET", options["ELSET"], scope).members:
                own.members.update(dict.fromkeys(self.shells.get(key) or self.lines.get(key, [])))
        for row in block.rows:
            for part in self._listed(kind, row, scope, generate="GENERATE" in options):
                own.members.update(part.members)
                own.loose.update(part.loose)

    def _listed(
        self, kind: str, row: list[str], scope: int, *, generate: bool
    ) -> Iterator[NamedSet]:
        if generate:
            first, last, step = int(row[0]), int(row[1]), int(row[2]) if row[2:] else 1
            self._count(max(0, (last - first) // (step or 1)))
            keys = dict.fromkeys((scope, label) for label in range(first, last + 1, step or 1))
            yield NamedSet("", keys, set(keys))
        for cell in () if generate else filter(None, row):
            within, name = self._within(cell, scope)
            if name.isdecimal():
                yield NamedSet("", {(within, int(name)): None})
            else:
                yield self._named(kind, cell, scope)

    def _within(self, cell: str, scope: int) -> tuple[int, str]:
        """Split a reference such as Beam-1.Top into its scope and its own name."""
        instance, dot, name = (cell := cell.replace('"', "")).partition(".")
        known = dot and instance.upper() in self._scopes
        return (self._scopes[instance.upper()], name) if known else (scope, cell)

    def _key(self, cell: str, scope: int) -> Key:
        scope, name = (scope, cell) if cell.isdecimal() else self._within(cell, scope)
        return scope, int(name)

    def _named(self, kind: str, cell: str, scope: int) -> NamedSet:
        scope, name = self._within(cell, scope)
        if (found := self.sets.get((kind, scope, name.upper()))) is None:
            raise InputError(f"'{cell}' is neither a number nor an earlier set")
        self._count(len(found.members))
        return found

    def _take_offset(self, block: Block) -> None:
        given = block.options.get("OFFSET", "0").upper()
        try:
            if not (share := number(_FACES.get(given, given))):
                return
            layers = block.rows if "COMPOSITE" in block.options else block.rows[:1]
            offset = share * sum(number(row[0]) for row in layers)
        except ValueError:
            offset = 0.0
        varies = {"NODALTHICKNESS", "SHELLTHICKNESS"} & block.options.keys()
        stiffness = block.keyword != "SHELLSECTION" and not (
            {"MATERIAL", "COMPOSITE"} & block.options.keys()
        )
        if varies or stiffness or not 0.0 < abs(offset) < 1e30:
            raise InputError(
                f"OFFSET={given} needs a plain number and one thickness; give them, or mesh the "
                "mid-surface"
            )
        self.offsets.append((self._named("ELSET", block.options["ELSET"], self._scope), offset))


def _element_rows(block: Block, nodes: int) -> Iterator[list[str]]:
    """An element's nodes may go on in the next line."""
    held: list[str] = []
    for count, row in enumerate(block.rows, start=1):
        held += row
        if len(held) == nodes + 1:
            yield held
            held = []
        elif len(held) > nodes + 1 or count == len(block.rows):
            listed = (len(held) - len(row) or len(held)) - 1
            raise InputError(
                f"element {held[0]} of type {block.options['TYPE']} lists {listed} nodes"
            )
