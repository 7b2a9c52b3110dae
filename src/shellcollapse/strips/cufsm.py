"""CUFSM's .mat models. Its x and z are our y and z, and its y runs along the member."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.errors import InputError
from shellcollapse.strips.cufsm_conditions import read_conditions
from shellcollapse.strips.matlab import numbers, read_variables, require
from shellcollapse.strips.model import StripModel

MOST_LENGTHS = 2000
_MOST_ROWS = 2000
_INPUTS = ("prop", "node", "elem", "lengths", "springs", "constraints", "BC", "m_all", "GBTcon")
_RESULTS = ("curve", "shapes", "clas")
_FLAGS = [5, 3, 4, 6]  # the columns of `node` that free our x, y, z and rotation
_MOST_NAMED = 5


@dataclass(frozen=True, eq=False)
class CufsmFile:
    """`half_wavelengths` is None if the file has none; `unknown` names variables not CUFSM's."""

    model: StripModel
    half_wavelengths: Floats | None
    unknown: list[str]
    warnings: list[str] = field(default_factory=list)


def read_cufsm(path: str | Path) -> CufsmFile:
    """Read a model in its own units, without stray nodes and strips of no width."""
    data, names = read_variables(Path(path), _INPUTS)
    try:
        (model, kept, warnings), lengths = _joined(_model(data)), _lengths(data)
        conditions, more = read_conditions(data, model, kept, lengths)
        model = replace(model, conditions=conditions if conditions.names else None)
        warnings += more if conditions.ties or conditions.springs else [*more, *_slits(model, kept)]
        unknown = [name for name in names if name not in _INPUTS + _RESULTS]
        return CufsmFile(model, np.unique(lengths) if lengths.size else None, unknown, warnings)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def check_writable(model: StripModel) -> None:
    """Refuse a model that CUFSM could not hold in full."""
    if model.conditions is not None:
        raise InputError(f"{', '.join(model.conditions.names)} would be lost; copy the file itself")
    if model.held.any():
        raise InputError(
            "a CUFSM model has no held load, so load.axial_force would be lost; give "
            "load.eccentricity instead"
        )
    if model.areas.any():
        raise InputError(
            "a CUFSM model has no concentrated areas, so section.areas or section.root_radius "
            "would be lost; remove them"
        )


def write_cufsm(path: str | Path, model: StripModel, half_wavelengths: Floats) -> None:
    """Write a model for a signature curve, in the layout of CUFSM 4 and 5."""
    check_writable(model)
    materials, which = np.unique(model.materials, axis=0, return_inverse=True)
    node = np.column_stack([_counted(len(model.points)), model.points, model.free, model.stress])
    node[:, _FLAGS] = model.free
    strips = [_counted(len(model.strips)), model.strips + 1, model.thicknesses, which.ravel() + 100]
    terms = np.empty((1, len(half_wavelengths)), dtype=object)
    terms.fill(np.ones((1, 1)))
    variables = {
        "prop": np.column_stack([_counted(len(materials)) + 99, materials[:, [0, 0, 1, 1, 2]]]),
        "node": node,
        "elem": np.column_stack(strips),
        "lengths": np.asarray(half_wavelengths, dtype=float)[None],
        "springs": 0.0,
        "constraints": 0.0,
        "BC": "S-S",
        "m_all": terms,
    }
    import scipy.io

    with Path(path).open("wb") as file:
        scipy.io.savemat(file, variables)


def _model(data: Mapping[str, Any]) -> StripModel:
    node, elem = _table(data, "node", 8), _table(data, "elem", 5)
    require(node[:, 0] == _counted(len(node)), "node", node[:, 0], "number the nodes 1, 2, 3, ...")
    flags, ends = node[:, _FLAGS], elem[:, 1:3]
    require(np.isin(flags, (0, 1)).all(axis=1), "node", node[:, 3:7], "a flag is 1 (free) or 0")
    require(np.isin(ends, node[:, 0]).all(axis=1), "elem", ends, "name two nodes that exist")
    require(elem[:, 3] > 0.0, "elem", elem[:, 3], "give a positive thickness")
    if not flags.any():
        raise InputError("node holds every freedom; set the flags of the free ones to 1")
    if not node[:, 7].max() > 0.0:
        raise InputError("node has no stress above 0; give one, with compression positive")
    return StripModel(
        points=node[:, 1:3],
        strips=ends.astype(np.int64) - 1,
        thicknesses=elem[:, 3],
        materials=_materials(_table(data, "prop", 6), elem[:, 4]),
        stress=node[:, 7],
        held=np.zeros(len(node)),
        areas=np.zeros(len(node)),
        free=flags == 1.0,
    )


def _joined(drawn: StripModel) -> tuple[StripModel, Ints, list[str]]:
    """Merge the ends of strips of no width, and drop nodes that are on no strip.

    Also return the new number of each node, which is -1 if it is dropped, and the warnings.
    """
    wide = drawn.widths > 1e-7 * np.ptp(drawn.points[drawn.strips], axis=(0, 1)).max()
    if not wide.any():
        raise InputError("elem has no strip with a width; move the nodes apart")
    groups = replace(drawn, strips=drawn.strips[~wide]).parts
    used = np.unique(groups[drawn.strips[wide]])
    kept = np.where(np.isin(groups, used), np.searchsorted(used, groups), -1)
    firsts, free = (
        np.unique(groups, return_index=True)[1][used],
        np.ones((len(used), 4), dtype=bool),
    )
    np.logical_and.at(free, kept[kept >= 0], drawn.free[kept >= 0])
    if not (free.any() and drawn.stress[firsts].max() > 0.0):
        raise InputError("the nodes on strips are all held, or none is compressed; correct node")
    nodal = (drawn.stress[firsts], drawn.held[firsts], drawn.areas[firsts], free)
    strips = (kept[drawn.strips[wide]], drawn.thicknesses[wide], drawn.materials[wide])
    warnings = [
        f"nodes {a} and {b} are at one place and on one strip, so they are merged"
        for a, b in drawn.strips[~wide][:_MOST_NAMED] + 1
    ]
    warnings += [
        f"node {node} is on no strip, and is left out"
        for node in np.flatnonzero(kept < 0)[:_MOST_NAMED] + 1
    ]
    return StripModel(drawn.points[firsts], *strips, *nodal), kept, warnings


def _slits(model: StripModel, kept: Ints) -> list[str]:
    places = model.points @ [1.0, 1.0j]
    pairs = np.argwhere(np.triu(np.abs(places[:, None] - places) < 1e-7 * model.size, 1))
    return [
        f"nodes {np.argmax(kept == a) + 1} and {np.argmax(kept == b) + 1} are at one place but "
        "are not joined, so the section is slit there; to close it, use one of them in both strips"
        for a, b in pairs[:_MOST_NAMED]
    ]


def _materials(prop: Floats, wanted: Floats) -> Floats:
    ids, e, e_y, nu, nu_y, g = prop.T
    matches, unused = wanted[:, None] == ids, ~np.isin(ids, wanted)
    require(matches.sum(axis=1) == 1, "elem", wanted, "name a material that is in prop once")
    isotropic = np.isclose(e, e_y, rtol=1e-6, atol=0.0) & np.isclose(nu, nu_y, rtol=1e-6)
    require(unused | isotropic, "prop", prop[:, 1:5], "orthotropy is not supported; equate x and y")
    sound = (e > 0.0) & (g > 0.0) & (nu >= 0.0) & (nu <= 0.5)
    require(unused | sound, "prop", prop[:, 1:], "give E and G above 0, and nu from 0 to 0.5")
    return np.asarray(np.column_stack([e, nu, g])[matches.argmax(axis=1)])


def _lengths(data: Mapping[str, Any]) -> Floats:
    lengths = numbers(data.get("lengths", []), "lengths").ravel()
    if lengths.size > MOST_LENGTHS:
        raise InputError(f"lengths has {lengths.size} entries; give at most {MOST_LENGTHS}")
    require(lengths > 0.0, "lengths", lengths, "give a positive half-wavelength")
    return lengths


def _table(data: Mapping[str, Any], name: str, columns: int) -> Floats:
    if name not in data:
        raise InputError(f"{name} is missing; check that the file was saved by CUFSM")
    table = numbers(data[name], name)
    if table.ndim != 2 or table.shape[1] != columns or not 1 <= len(table) <= _MOST_ROWS:
        raise InputError(
            f"{name} has the shape {table.shape}; give 1 to {_MOST_ROWS} rows of {columns} columns"
        )
    return table


def _counted(count: int) -> Ints:
    return np.arange(1, count + 1, dtype=np.int64)
