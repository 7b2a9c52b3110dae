"""Meshes and their named sets, from Gmsh, VTK and Abaqus files."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse._text import check_file, read_text
from shellcollapse.errors import InputError
from shellcollapse.mesh.abaqus import parse_deck
from shellcollapse.mesh.deck_text import MOST_BYTES
from shellcollapse.mesh.elements import padded, quadrilateral_mesh
from shellcollapse.mesh.msh import Group, MshFile, parse_msh
from shellcollapse.mesh.msh_values import whole_numbers
from shellcollapse.mesh.quads import Mesh, indices

_MOST_VALUES = 256  # an integer array with more different values is a numbering, not sets
_ENTITIES = ("point", "curve", "surface")
_VTK_SHELLS = ("quad", "quad8", "quad9", "triangle", "triangle6")


def read_mesh(path: str | Path) -> Mesh:
    """Read the shell elements and named sets of a .msh, .vtu or .inp file.

    Triangles and second-order elements are divided into quadrilaterals. Supports, loads and
    materials in the file are not read. For a curved surface, call `smoothed` on the mesh.
    """
    path = Path(path)
    kind = path.suffix.lower()
    if kind not in (".msh", ".vtu", ".inp"):
        raise InputError(f"{path}: cannot read '{kind}' files; save the mesh as .msh, .vtu or .inp")
    check_file(path, MOST_BYTES)
    text = read_text(path, MOST_BYTES, comment=b"*") if kind == ".inp" else ""
    try:
        if kind == ".inp":
            return parse_deck(path, text)
        with _unless_damaged(kind):
            return _from_gmsh(parse_msh(_msh_bytes(path))) if kind == ".msh" else _from_vtk(path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


@contextmanager
def _unless_damaged(kind: str) -> Iterator[None]:
    try:
        yield
    except (InputError, OSError):
        raise
    except Exception as error:  # meshio raises errors of every class
        detail = f" ({str(error)[:200]})" if str(error) else ""
        raise InputError(
            f"the file is damaged or is no {kind} file{detail}; export it again"
        ) from None


def _msh_bytes(path: Path) -> bytes:
    content = path.read_bytes()
    resaved = 0 in content[:4] or b"\n" not in content[:200]  # as UTF-16, or with CR alone
    return read_text(path, MOST_BYTES).encode() if resaved else content


def _from_gmsh(file: MshFile) -> Mesh:
    table = np.concatenate(file.nodes)
    tags = whole_numbers(table[:, 0])
    order = np.argsort(tags)
    if (np.diff(tags[order]) == 0).any():
        raise ValueError("two nodes have the same number")
    shells: list[Ints] = []
    members: dict[Group, list[Ints]] = {}
    count = 0
    for cells in file.cells:
        own = order[np.searchsorted(tags, cells.nodes, sorter=order) % len(tags)]
        if (tags[own] != cells.nodes).any():
            raise ValueError("an element has a node that is not listed")
        if cells.dimension == 2:
            shells.append(padded(own))
            own, count = count + np.arange(len(own)), count + len(own)
        for tag in cells.groups:
            members.setdefault((cells.dimension, tag), []).append(own.ravel())
    if not count:
        raise InputError(
            "it has no surface elements; in Gmsh, mesh in 2D and put the surfaces in a group"
        )
    sets: tuple[dict[str, Ints], dict[str, Ints]] = ({}, {})
    for group, name in _group_names(file, list(members)).items():
        kind = sets[group[0] == 2]
        kind[name] = np.concatenate([*members[group], *([kind[name]] if name in kind else [])])
    return _without_repeats(table[:, 1:], np.concatenate(shells), *sets)


def _group_names(file: MshFile, groups: list[Group]) -> dict[Group, str]:
    """A point and a curve are both node sets, so if they share a name each gets its kind too."""
    names = {
        group: file.names.get(group) or f"{_ENTITIES[group[0]]} {group[1]}" for group in groups
    }
    uses = Counter(name for _, name in {(g[0], name) for g, name in names.items() if g[0] < 2})
    return {
        group: f"{_ENTITIES[group[0]]} {name}" if group[0] < 2 and uses[name] > 1 else name
        for group, name in names.items()
    }


def _without_repeats(
    points: Floats, shells: Ints, node_sets: dict[str, Ints], element_sets: dict[str, Ints]
) -> Mesh:
    """Gmsh's format 2 lists an element again for each further group, maybe the other way round."""
    _, firsts, copies = np.unique(
        np.sort(shells, axis=1), axis=0, return_index=True, return_inverse=True
    )
    numbers = np.argsort(np.argsort(firsts))[copies.ravel()]
    regions = {name: numbers[rows] for name, rows in element_sets.items()}
    return quadrilateral_mesh(points, shells[np.sort(firsts)], node_sets, regions)[0]


def _from_vtk(path: Path) -> Mesh:
    import meshio

    data = meshio.vtu.read(str(path))  # meshio.read exits the interpreter on a damaged file
    points = np.pad(data.points, ((0, 0), (0, 3 - data.points.shape[1]))).astype(float)
    _check_vtk_cells(data.cells, path)
    cells = [np.asarray(block.data, dtype=np.int64) for block in data.cells]
    indices(np.concatenate([block.ravel() for block in cells]), len(points), "its list of cells")
    is_shell = [block.type in _VTK_SHELLS for block in data.cells]
    sizes = list(map(len, cells))
    shell, starts = np.repeat(is_shell, sizes), np.cumsum([0, *sizes])
    node_sets, element_sets = _marked(data.point_data), {}
    joined = {name: np.concatenate(arrays) for name, arrays in data.cell_data.items()}
    for name, rows in _marked(joined).items():
        if shell[rows].any():
            element_sets[name] = (np.cumsum(shell) - 1)[rows[shell[rows]]]
        elif name not in node_sets:
            marked = np.split(np.isin(np.arange(shell.size), rows), starts[1:-1])
            nodes = [block[own].ravel() for block, own in zip(cells, marked, strict=True)]
            node_sets[name] = np.concatenate(nodes)
    shells = [padded(block) for block, wanted in zip(cells, is_shell, strict=True) if wanted]
    return _without_repeats(points, np.concatenate(shells), node_sets, element_sets)


def _check_vtk_cells(blocks: list[Any], path: Path) -> None:
    """meshio passes over the kinds of cell that it does not know."""
    stated = sum(map(int, re.findall(rb'NumberOfCells="\s*(\d+)', path.read_bytes())))
    kinds = {block.type for block in blocks} - {"vertex", "line", "line3"}
    if others := kinds.difference(_VTK_SHELLS):
        raise InputError(f"it has cells of type {min(others)}; mesh the mid-surface alone")
    if (lost := stated - sum(len(block.data) for block in blocks)) > 0:
        raise InputError(f"{lost} of its cells cannot be read; save quadrilaterals in one piece")
    if not kinds:
        raise InputError("it has no quadrilaterals or triangles; mesh the surface")


def _marked(arrays: dict[str, Any]) -> dict[str, Ints]:
    """VTK has no sets. An array of 0 and 1 gives one, and other integers give "name=value"."""
    sets = {}
    for name, array in arrays.items():
        values = np.unique(array)
        if array.size != len(array):
            continue
        if np.isin(values, (0, 1)).all():
            sets[name] = np.flatnonzero(array)
        if array.dtype.kind in "iu" and values.size <= _MOST_VALUES:
            sets |= {f"{name}={value}": np.flatnonzero(array == value) for value in values}
    return sets
