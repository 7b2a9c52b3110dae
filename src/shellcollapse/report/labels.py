"""The words that the table and the pictures share."""

import textwrap
from typing import TYPE_CHECKING

from shellcollapse._arrays import Floats
from shellcollapse.sections.geometry import Section

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from shellcollapse.results.result import Result
    from shellcollapse.results.run import CaseTables


def title(case: "CaseTables") -> str:
    material, member = case["material"], case["member"]
    holes = "with holes " * bool(case.get("hole"))
    return case["title"] or (
        f"{_section(case['section'])} {holes}in {_load(case['load'])}, "
        f"fy = {material['yield_strength']:.4g} MPa, L = {member['length']:g} mm"
    )


def describe(section: Section) -> str:
    sizes = (f"{key} {size:.5g}" for key, size in section.dimensions.items() if size)
    return ", ".join([f'Shape "{section.shape}"', *(size.replace("_", " ") for size in sizes)])


def wrapped(heading: str, inches: float) -> str:
    """Break an 11-point title into lines. Matplotlib's own wrapping would read $ as mathematics."""
    return textwrap.fill(heading, int(11 * inches))


def add_title(figure: "Figure", *headings: str) -> None:
    lines = "\n".join(wrapped(heading[:300], figure.get_figwidth()) for heading in headings)
    figure.suptitle(lines, x=0.01, ha="left", fontsize=11, parse_math=False)


def path_axes(result: "Result") -> tuple[tuple[Floats, str], tuple[Floats, str]]:
    """Return the displacements and the loads of a path as they are plotted, each with its label."""
    load, moved = result.record.measure, result.record.measure.displacement
    return (result.path[moved.name], moved.axis), (result.path[load.name] / load.scale, load.axis)


def _load(table: "CaseTables") -> str:
    axis = table.get("axis") or "y"
    bending = "negative " * (table.get("sense") == "negative") + "bending"
    if axis != "y":
        bending += " about z" if axis == "z" else f" at {axis:g} degrees"
    force = "tension" if (table.get("axial_force") or 0.0) < 0.0 else "compression"
    beside = f" with {force}" * bool(table.get("axial_force"))
    words = {"bending": bending, "compression": force, "both": f"{force} and {bending}"}
    words |= {
        "transverse": f"bending by transverse forces{beside}",
        "pressure": f"pressure{beside}",
    }
    return str(words.get(table["type"], table["type"]))


def _section(table: "CaseTables") -> str:
    shape = table["shape"]
    name = shape.upper() if shape in ("rhs", "chs", "i") else shape.replace("_", "-").capitalize()
    if "wall_width" in table:
        form = f"{table['angle']:g} degrees" if "angle" in table else f"{table['sides']} sides"
        width, ratio = table["wall_width"], table["width_to_thickness"]
        return f"{name} (b = {width:g} mm, b/t = {ratio:.3g}, {form})"
    keys = ("diameter", "depth", "width", "lip", "web_thickness", "flange_thickness", "thickness")
    sizes = " x ".join(f"{table[key]:.4g}" for key in keys if table.get(key))
    return "Custom section" if shape == "custom" else f"{name} {sizes}"
