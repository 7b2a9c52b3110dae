"""The members of data/members_elastic.csv and data/members_collapse.csv, as cases.

Every force is 1 kN and every line load 1 kN/m, so a load factor is in the unit of its row.
"""

from typing import Any

from benchmarks.references import rows

Row = dict[str, str]
Table = dict[str, Any]

UNITS = {"kN": 1e3, "kNm": 1e6, "kN/m": 1.0}  # in N and mm
_POINTS = {"top": "top", "centre": "shear_centre", "bottom": "bottom"}
_ELASTIC_YIELD = 355.0  # a case needs one, and no critical load depends on it


def elastic_rows() -> dict[str, Row]:
    return {row["id"]: row for row in rows("members_elastic")}


def collapse_rows() -> dict[str, Row]:
    return {row["id"]: row for row in rows("members_collapse")}


def case_of(row: Row) -> Table:
    """Return the perfect member of a row. A collapse row describes its imperfection in words."""
    length = float(row["length_mm"])
    held = [(kind, float(x)) for kind, x in (one.split("@") for one in row["supports"].split())]
    stiffeners = [float(x) for x in row["stiffeners_x_mm"].split()]
    case = {
        "section": _section(row),
        "taper": {"depth": float(row["depth_end_mm"])} if row.get("depth_end_mm") else None,
        "material": _material(row),
        "member": {"length": length, "ends": _ends([kind for kind, _ in held])},
        "support": [{"x": x} for _, x in held if 0.0 < x < length],
        "load": _load(row),
        "force": _forces(row),
        "restraint": _restraints(row),
        "stiffener": stiffeners and [{"x": stiffeners, "thickness": float(row["t_stiffener_mm"])}],
    }
    return {key: table for key, table in case.items() if table}


def _section(row: Row) -> Table:
    web, flange = float(row["t_web_mm"]), float(row["t_flange_mm"])
    table = {
        "shape": row["shape"],
        "depth": float(row["depth_mm"]),
        "width": float(row["width_mm"]),
    }
    if row["shape"] == "i":
        return table | {"web_thickness": web, "flange_thickness": flange}
    radius = row.get("outer_radius_mm")
    return table | {"thickness": web} | ({"inside_radius": float(radius) - web} if radius else {})


def _material(row: Row) -> Table:
    table = {"elastic_modulus": float(row["e_mpa"]), "poisson_ratio": float(row["nu"])}
    curve = [one.split(":") for one in row.get("plastic_strain_true_stress", "").split()]
    strains, stresses = ([float(point[i]) for point in curve] for i in (0, 1))
    if len(set(stresses)) <= 1:
        return table | {"yield_strength": stresses[0] if curve else _ELASTIC_YIELD}
    total = [e + s / table["elastic_modulus"] for e, s in zip(strains, stresses, strict=True)]
    test = {"curve": "table", "strain": total, "stress": stresses, "measure": "true"}
    return table | {"yield_strength": stresses[0]} | test


def _ends(kinds: list[str]) -> str:
    if kinds[0] == "fork":
        return "forks"
    return "cantilever" if len(kinds) == 1 else "fixed"


def _load(row: Row) -> Table:
    if row["load"] in ("axial", "shortening"):
        return {"type": "compression"}
    if row["load"] != "end_moments":
        return {"type": "transverse"}
    sense = "positive" if float(row["load_sign"]) > 0.0 else "negative"
    return {"type": "bending", "end_moment_ratio": float(row["psi"]), "sense": sense}


def _forces(row: Row) -> list[Table]:
    if not row["load_level"]:
        return []
    sign, at = float(row["load_sign"]), _POINTS[row["load_level"]]
    if row["load"] == "uniform":
        return [{"per_length": sign * UNITS["kN/m"], "at": at}]
    force = {"x": float(row["load_x_mm"]), "value": sign * UNITS["kN"], "at": at}
    if row["load"] == "patch":
        force["length"] = float(row["load_length_mm"])
    if row["load"] == "across":
        force["width"] = float(row["width_mm"])
    return [force]


def _restraints(row: Row) -> list[Table]:
    if not row["restraint_x_mm"]:
        return []
    table: Table = {"at": _POINTS[row["restraint_level"]]}
    if row["restraint_x_mm"] != "all":
        table["x"] = float(row["restraint_x_mm"])
    for key, column in (("y", "k_lateral"), ("twist", "k_twist")):
        if float(row.get(column) or 0.0):
            table[key] = "rigid" if row[column] == "inf" else float(row[column])
    return [table]
