"""The springs, constraints, ends, terms and mode classes of a CUFSM file."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.errors import InputError
from shellcollapse.strips.conditions import Conditions, Ends, ModeClass, Spring, Tie
from shellcollapse.strips.matlab import numbers, require
from shellcollapse.strips.model import StripModel

_OURS = np.array([-1, 1, 2, 0, 3])  # by CUFSM's number for a freedom
_MOST_ROWS = 2000
_HIGHEST_TERM = 2000
_MOST_CLASSED_NODES = 300
_CLASSES: dict[str, ModeClass] = {"glob": "global", "dist": "distortional", "local": "local"}


def read_conditions(
    data: Mapping[str, Any], model: StripModel, kept: Ints, lengths: Floats
) -> tuple[Conditions, list[str]]:
    """`kept` is the model's node for each of the file's, or -1. Also return the warnings."""
    classes, warnings = _classes(data, model)
    springs, ties = tuple(_springs(data, model, kept)), tuple(_ties(data, kept))
    return Conditions(_ends(data), _terms(data, lengths), springs, ties, classes), warnings


def _ends(data: Mapping[str, Any]) -> Ends:
    text = "".join(map(str, np.ravel(data.get("BC", "")))).strip() or "S-S"
    known: tuple[Ends, ...] = get_args(Ends)
    for ends in known:
        if text in (ends, ends[::-1]):
            return ends
    raise InputError(f"BC = {text[:20]!r} is not known; give one of {', '.join(get_args(Ends))}")


def _terms(data: Mapping[str, Any], lengths: Floats) -> dict[float, tuple[int, ...]]:
    cells = [numbers(cell, "m_all").ravel() for cell in np.ravel(data.get("m_all", []))]
    if all(cell.tolist() == [1.0] for cell in cells):
        return {}
    if len(cells) < len(lengths) or not lengths.size:
        raise InputError(f"m_all has {len(cells)} entries for {len(lengths)} lengths; match them")
    found: dict[float, tuple[int, ...]] = {}
    for length, cell in zip(lengths.tolist(), cells, strict=False):
        if not cell.any() or not np.isin(cell, np.arange(_HIGHEST_TERM + 1)).all():
            raise InputError(
                f"m_all has {cell[:10].tolist()}; give whole numbers from 1 to {_HIGHEST_TERM}"
            )
        found[length] = tuple(sorted({*found.get(length, ()), *map(int, cell[cell > 0.0])}))
    return found


def _rows(data: Mapping[str, Any], name: str, widths: tuple[int, ...]) -> Floats:
    table = numbers(data.get(name, 0.0), name)
    if not table.any():
        return np.zeros((0, widths[0]))
    if table.ndim != 2 or table.shape[1] not in widths or len(table) > _MOST_ROWS:
        raise InputError(
            f"{name} has the shape {table.shape}; give up to {_MOST_ROWS} rows of "
            f"{' or '.join(map(str, widths))} columns"
        )
    return np.asarray(table[table.any(axis=1)])


def _nodes(name: str, given: Floats, kept: Ints) -> Ints:
    require(np.isin(given, 1 + np.flatnonzero(kept >= 0)), name, given, "name a node on a strip")
    return np.asarray(kept[given.astype(np.int64) - 1])


def _freedoms(name: str, pairs: Floats, kept: Ints) -> Ints:
    require(np.isin(pairs[:, 1], (1, 2, 3, 4)), name, pairs, "name a freedom from 1 to 4")
    return np.asarray(4 * _nodes(name, pairs[:, 0], kept) + _OURS[pairs[:, 1].astype(np.int64)])


def _ties(data: Mapping[str, Any], kept: Ints) -> Iterator[Tie]:
    table = _rows(data, "constraints", (5,))
    followers, leaders = (_freedoms("constraints", table[:, i : i + 2], kept) for i in (0, 3))
    waiting = set(followers.tolist())
    while ready := waiting - set(followers[np.isin(leaders, list(waiting))].tolist()):
        waiting -= ready
    circular = np.isin(followers, list(waiting))
    require(~circular, "constraints", table, "a freedom follows itself, so remove one of the ring")
    yield from map(Tie, followers.tolist(), table[:, 2].tolist(), leaders.tolist())


def _springs(data: Mapping[str, Any], model: StripModel, kept: Ints) -> Iterator[Spring]:
    table = _rows(data, "springs", (10, 4))
    if table.shape[1] == 4:  # before CUFSM 4.3, which gave an axial foundation no stiffness
        require(table[:, 2] >= 0.0, "springs", table, "give a stiffness of 0 or more")
        for freedom, (k, along) in zip(
            _freedoms("springs", table, kept), table[:, 2:], strict=True
        ):
            if k and (freedom % 4 or not along):
                yield Spring(np.array([freedom]), np.ones(1), k, "along" if along else "total")
        return
    require((table[:, 3:7] >= 0.0).all(axis=1), "springs", table, "give stiffnesses of 0 or more")
    within = (table[:, 8] == 0.0) | (np.abs(table[:, 9] - 0.5) <= 0.5)
    require(within, "springs", table, "give its place as a share of the length, from 0 to 1")
    firsts = _nodes("springs", table[:, 1], kept)
    seconds = _nodes("springs", np.where(table[:, 2], table[:, 2], table[:, 1]), kept)
    for row, first, second in zip(table, firsts, seconds, strict=True):
        nodes, signs = ([first, second], [1.0, -1.0]) if row[2] else ([first], [1.0])
        chord = complex(*(model.points[second] - model.points[first]))
        way = chord / abs(chord) if row[7] and abs(chord) > 1e-10 else 1.0 + 0.0j
        ways = (
            ([1, 2], [way.real, way.imag]),
            ([0], [1.0]),
            ([1, 2], [-way.imag, way.real]),
            ([3], [1.0]),
        )
        for k, (own, weights) in zip(row[3:7], ways, strict=True):
            if k:
                freedoms = np.add.outer(4 * np.array(nodes), own).ravel()
                yield Spring(
                    freedoms,
                    np.outer(signs, weights).ravel(),
                    k,
                    "at" if row[8] else "along",
                    row[9],
                )


def _classes(data: Mapping[str, Any], model: StripModel) -> tuple[tuple[ModeClass, ...], list[str]]:
    """Every mode constrains nothing. Single modes of a class depend on CUFSM's own basis."""
    modal = np.asarray(data.get("GBTcon", []))
    flags = {
        name: np.concatenate([[], *(numbers(one, "GBTcon").ravel() for one in modal[name].ravel())])
        for name in (*_CLASSES, "other")
        if name in (modal.dtype.names or ())
    }
    chosen = [name for name, own in flags.items() if own.any()]
    if not chosen or ("other" in chosen and all(own.all() for own in flags.values())):
        return (), []
    simple = not model.closed and not model.parts.any() and len(model.points) <= _MOST_CLASSED_NODES
    if "other" in chosen or not simple:
        return (), [
            "GBTcon is left out, so this is the free curve, which lies below CUFSM's: only the "
            "global, distortional and local classes of one open section can be selected"
        ]
    return tuple(_CLASSES[name] for name in chosen), [
        f"GBTcon selects some of the {_CLASSES[name]} modes; all are used, which can only "
        "lower the curve"
        for name in chosen
        if not flags[name].all()
    ]
