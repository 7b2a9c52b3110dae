"""Seeded members for the robustness sweep."""

import math
from typing import Any

import numpy as np

from benchmarks.references import lozenge

Case = dict[str, Any]
_SHAPES = (
    "rhs",
    "channel",
    "i",
    "polygon",
    "zed",
    "hat",
    "angle",
    "chs",
    "elliptical",
    "semi_elliptical",
)
_MIRRORED = ("rhs", "polygon", "hat", "chs", "elliptical", "semi_elliptical")


def log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def random_lozenge(seed: int) -> Case:
    rng = np.random.default_rng(seed)
    f_y, ratio = round(rng.uniform(235, 690)), round(log_uniform(rng, 15, 150), 1)
    case = lozenge(f_y, ratio, round(rng.uniform(5, 60), 1), round(rng.uniform(600, 6000)))
    return case | {"imperfection": [{"amplitude": round(log_uniform(rng, 0.1, 10), 3)}]}


def random_member(seed: int) -> Case:
    """Return a member 200 deep with default imperfections, cut by as much symmetry as it has."""
    rng = np.random.default_rng([1, seed])
    shape, f_y = _SHAPES[seed % len(_SHAPES)], round(rng.uniform(235, 550))
    load: dict[str, Any] = {"type": str(rng.choice(["compression", "bending", "both"]))}
    if load["type"] != "compression":
        load |= {
            "axis": str(rng.choice(["y", "z"])),
            "sense": str(rng.choice(["positive", "negative"])),
        }
    if load["type"] == "both":
        load["eccentricity"] = round(log_uniform(rng, 5, 200))
    quarter = shape in _MIRRORED and load.get("axis") != "z"
    member = {
        "length": round(log_uniform(rng, 600, 3000)),
        "ends": str(rng.choice(["pinned", "fixed"])),
        "symmetry": "quarter" if quarter else "midspan",
    }
    case = {
        "section": _section(rng, shape),
        "material": {"yield_strength": f_y},
        "member": member,
        "load": load,
    }
    if shape == "i":
        case["residual_stress"] = {"pattern": str(rng.choice(["none", "hot_rolled", "welded"]))}
    if shape in ("channel", "zed") and rng.random() < 0.3:
        case["hole"] = {"diameter": round(rng.uniform(30, 120))}
    return case


def _section(rng: np.random.Generator, shape: str) -> dict[str, Any]:
    t, width = round(200 / log_uniform(rng, 20, 100), 2), round(rng.uniform(100, 200))
    folded = {"shape": shape, "depth": 200, "width": width, "thickness": t}
    if shape == "i":
        return {
            "shape": shape,
            "depth": 200,
            "width": width,
            "web_thickness": t,
            "flange_thickness": 1.5 * t,
        }
    if shape == "polygon":
        sides = int(rng.integers(3, 13))
        return {
            "shape": shape,
            "sides": sides,
            "wall_width": 200 * math.sin(math.pi / sides),
            "thickness": t,
        }
    if shape == "chs":
        return {"shape": shape, "diameter": 200, "thickness": t}
    if shape in ("elliptical", "semi_elliptical"):
        return folded
    folded["inside_radius"] = round(t * rng.choice([0.0, 1.0]), 2)
    if shape in ("channel", "zed"):
        folded |= {"width": width // 2, "lip": round(max(20, 3 * t) * rng.choice([0, 1, 1]), 1)}
    return folded | ({"lip": 40} if shape == "hat" else {})
