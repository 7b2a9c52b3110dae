"""The pictures of the design command."""

from collections.abc import Container, Mapping
from dataclasses import astuple
from pathlib import Path
from typing import get_args

import numpy as np
from matplotlib.figure import Figure

from shellcollapse._arrays import Floats
from shellcollapse.cli.files import claim_files
from shellcollapse.design.critical_loads import CriticalLoads
from shellcollapse.design.eurocode.effective import EffectiveSection
from shellcollapse.design.eurocode.method import effective_sections
from shellcollapse.design.eurocode.scope import eurocode_plates
from shellcollapse.design.plastic_interaction import interaction_curves
from shellcollapse.design.resistance import Options, OutOfScope, Resistance
from shellcollapse.members.member import Member
from shellcollapse.report.effective_plot import Panel, effective_figure
from shellcollapse.report.interaction_plot import interaction_figure
from shellcollapse.report.numbers import figure
from shellcollapse.report.saving import plot_files, remove_plot, save_plot
from shellcollapse.sections.plastic import AxisName

_FILES = ("effective_section", "interaction")
_MARKED = ("ec3", "dsm")


def write_files(
    out: Path,
    member: Member,
    options: Options,
    critical: CriticalLoads,
    found: Mapping[str, Resistance],
    title: str,
    formats: Container[str],
    *,
    overwrite: bool,
) -> list[str]:
    """Draw both pictures, and return a warning for one that cannot be drawn."""
    effective, interaction = (out / name for name in _FILES)
    claim_files(plot_files(effective) + plot_files(interaction), overwrite=overwrite)
    save_plot(_interaction(member, found, title), interaction, formats)
    try:
        save_plot(_effective(member, options, critical, title), effective, formats)
    except OutOfScope as reason:
        remove_plot(effective)  # with --overwrite, another case's must not stay
        return [f"{effective.name}.png is not drawn: {reason}"]
    return []


def _effective(member: Member, options: Options, critical: CriticalLoads, title: str) -> Figure:
    panels = [_panel(one) for one in effective_sections(member, options, critical)]
    whole = Panel("Classes 1 to 3: all of the section counts", (), np.zeros(2), None)
    numbers = {
        p.number: 0.3 * p.edges[0] + 0.7 * p.edges[1] for p in eurocode_plates(member, options)
    }
    return effective_figure(member.section, panels or [whole], numbers, title)


def _panel(found: EffectiveSection) -> Panel:
    pieces, moved = [astuple(piece) for piece in found.pieces], float(np.linalg.norm(found.shift))
    if found.axis is None:
        heading = f"Compression\nA_eff = {figure(found.area)} mm², e_N = {figure(moved)} mm"
        return Panel(heading, pieces, found.shift, None)
    heading = f"Bending about {found.axis.name}\nW_eff = {figure(found.modulus)} mm³"
    return Panel(heading, pieces, found.shift, found.axis.toward)


def _interaction(member: Member, found: Mapping[str, Resistance], title: str) -> Figure:
    """Show the axis of the moment, or else both. A skew moment has no point on either."""
    load = member.loading.at(1.0)
    others = {"y": load.moment_z, "z": load.moment_y}
    flat: list[AxisName] = [axis for axis in get_args(AxisName) if not others[axis]]
    curves = {
        f"Cross-section, bending about {axis}": interaction_curves(member.section, axis)
        for axis in flat or get_args(AxisName)
    }
    points: dict[str, Floats] = {
        f"{one.label} (member)": np.array([at.axial_force, at.moment_y + at.moment_z]) / member.f_y
        for name, one in found.items()
        if name in _MARKED and flat and (at := one.actions)
    }
    return interaction_figure(curves, title, member.f_y, dict.fromkeys(curves, points))
