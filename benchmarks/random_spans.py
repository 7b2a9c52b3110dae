"""Seeded members with forks, span loads, restraints, stiffeners and taper, for the sweep."""

from collections.abc import Callable

import numpy as np

from benchmarks.random_members import Case, log_uniform

Rng = np.random.Generator


def random_span(seed: int) -> Case:
    """Return a member on default settings. A third of those that are symmetric are halved."""
    rng = np.random.default_rng([2, seed])
    case = _KINDS[seed % len(_KINDS)](rng)
    if case["member"].pop("mirrored", False) and seed % 3 == 0:
        case["member"]["symmetry"] = "midspan"
    return case | {"material": {"yield_strength": round(rng.uniform(235, 460))}}


def _i(rng: Rng, slenderness: tuple[float, float] = (25, 60)) -> Case:
    t = round(300 / log_uniform(rng, *slenderness), 1)
    flange = round(max(rng.uniform(1.3, 1.8) * t, rng.uniform(7, 12)), 1)
    sizes = {"depth": 300, "width": round(rng.uniform(110, 200))}
    return {"shape": "i", **sizes, "web_thickness": t, "flange_thickness": flange}


def _sheet(rng: Rng, shape: str) -> Case:
    t = round(150 / log_uniform(rng, 40, 90), 2)
    sizes = {"depth": 150, "width": round(rng.uniform(50, 75)), "lip": 18, "thickness": t}
    return {"shape": shape, **sizes, "inside_radius": float(rng.choice([0.0, t]))}


def _box(rng: Rng) -> Case:
    t = round(200 / log_uniform(rng, 30, 70), 1)
    return {"shape": "rhs", "depth": 200, "width": round(rng.uniform(80, 160)), "thickness": t}


def _span(rng: Rng, low: int, high: int, ends: str = "forks", mirrored: bool = True) -> Case:
    return {"length": 100 * int(rng.integers(low, high)), "ends": ends, "mirrored": mirrored}


def _level(rng: Rng) -> str:
    return str(rng.choice(["top", "shear_centre", "bottom"]))


def _beam(rng: Rng) -> Case:
    member = _span(rng, 20, 50)
    places = [[0.5], [0.3, 0.7], None][rng.integers(3)]
    force = (
        {"x": [member["length"] * x for x in places], "value": 1e4} if places else {"per_length": 5}
    )
    return {"section": _i(rng), "member": member, "force": force | {"at": _level(rng)}}


def _gradient(rng: Rng) -> Case:
    load = {"type": "bending", "end_moment_ratio": round(rng.uniform(-1, 0.8), 2)}
    section = _i(rng, (40, 80)) if rng.random() < 0.6 else _sheet(rng, "channel")
    return {"section": section, "member": _span(rng, 20, 40, mirrored=False), "load": load}


def _cantilever(rng: Rng) -> Case:
    member, section = _span(rng, 12, 30, "cantilever", False), [_i, _box][rng.integers(2)](rng)
    force = {"x": member["length"], "value": 1e4} if rng.random() < 0.5 else {"per_length": 5}
    taper = {"taper": {"depth": round(section["depth"] * rng.uniform(0.5, 0.9))}}
    return {"section": section, "member": member, "force": force | {"at": _level(rng)}} | (
        taper if rng.random() < 0.6 else {}
    )


def _continuous(rng: Rng) -> Case:
    member = _span(rng, 40, 60, mirrored=False)
    member["ends"] = ["fork", str(rng.choice(["fork", "free"]))]
    support = {"x": member["length"] * (0.5 if member["ends"][1] == "fork" else 0.7)}
    force = {"per_length": 5, "at": "top"}
    return {"section": _i(rng, (40, 80)), "member": member, "support": support, "force": force}


def _purlin(rng: Rng) -> Case:
    return {
        "section": _sheet(rng, str(rng.choice(["zed", "channel"]))),
        "member": _span(rng, 20, 32),
        "force": {"per_length": float(rng.choice([-1, 1])), "at": "top"},
        "restraint": {"at": "top", "y": "rigid", "twist": round(log_uniform(rng, 300, 3000))},
    }


def _stud(rng: Rng) -> Case:
    member = _span(rng, 15, 28)
    stiffness = "rigid" if rng.random() < 0.6 else round(log_uniform(rng, 50, 1000))
    restraint = {"x": member["length"] / 2, "y": stiffness, "twist": "rigid"}
    case = {"section": _sheet(rng, "channel"), "member": member, "restraint": restraint}
    wind = {"load": {"axial_force": 8e3}, "force": {"per_length": 1}}
    return case | (wind if rng.random() < 0.4 else {"load": {"type": "compression"}})


def _girder(rng: Rng) -> Case:
    member = _span(rng, 7, 14)
    half, section = member["length"] / 2, _i(rng, (80, 150))
    stiffeners = [{"x": [0, half, 2 * half], "thickness": 10}]
    case = {"section": section, "member": member, "stiffener": stiffeners}
    if (extra := rng.random()) < 0.25:
        stiffeners.append({"z": 80, "width": 35, "thickness": 4})
    elif extra < 0.5:
        case["hole"] = {"x": half, "count": 2, "spacing": half, "diameter": 110}
        case["residual_stress"] = {"pattern": "welded"}
    held = {"x": half, "at": "top"}
    return case | {"force": held | {"value": 1e5}, "restraint": held | {"y": "rigid"}}


def _patch(rng: Rng) -> Case:
    member = _span(rng, 6, 12)
    held = {"x": member["length"] / 2, "at": "top"}
    force = held | {"value": 1e4, "length": round(rng.uniform(30, 120))}
    section = [_i(rng, (60, 130)), _sheet(rng, "channel"), _box(rng)][rng.integers(3)]
    restraint = held | {"y": "rigid"} | ({} if section["shape"] == "i" else {"twist": "rigid"})
    force["plate"] = section["shape"] != "i"
    return {"section": section, "member": member, "force": force, "restraint": restraint}


def _bearings(rng: Rng) -> Case:
    member = _span(rng, 7, 14)
    support = {"x": [0, member["length"]], "length": round(rng.uniform(30, 100))}
    section = _box(rng) if rng.random() < 0.5 else _i(rng, (50, 100))
    force = {"x": member["length"] / 2, "value": 1e4}
    return {"section": section, "member": member, "support": support, "force": force}


def _rig(rng: Rng) -> Case:
    """A column between knife edges, or a tube under pressure."""
    if rng.random() < 0.3:
        section = {"shape": "chs", "diameter": 200, "thickness": round(rng.uniform(2, 5), 1)}
        load = {"type": "pressure", "pressure": 1}
        return {"section": section, "member": _span(rng, 3, 8, "pinned"), "load": load}
    member = _span(rng, 15, 35, "pinned") | {"pin_offset": 80, "about_y": "fixed"}
    return {
        "section": [_i, _box][rng.integers(2)](rng),
        "member": member,
        "load": {"type": "compression"},
    }


_KINDS: list[Callable[[Rng], Case]] = [
    _beam, _gradient, _cantilever, _continuous, _purlin, _stud, _girder, _patch, _bearings, _rig,
]  # fmt: skip
