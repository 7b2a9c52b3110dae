"""The page on finite strips and GBT."""

import math
from pathlib import Path

import numpy as np

from benchmarks.markdown import off, table
from benchmarks.references import rows
from benchmarks.verification import strips as problems
from benchmarks.verification.strips import ABOUT_Y, ABOUT_Z, COMPRESSION, NU, E, critical
from shellcollapse.report.gbt_plot import gbt_figure
from shellcollapse.report.signature_plot import signature_figure
from shellcollapse.sections import shapes
from shellcollapse.strips import StripMode, Strips
from shellcollapse.strips.gbt import lozenge_gbt
from shellcollapse.strips.signature import signature

_SHAPES = {
    "Lozenge 200, b/t 38, 8°": shapes.lozenge(200, 200 / 38, 8),
    "RHS 200 x 100 x 4, r 6": shapes.rhs(200, 100, 4, 6),
    "Octagon 100 x 2": shapes.polygon(8, 100, 2),
    "CHS 200 x 4": shapes.chs(200, 4),
    "Ellipse 200 x 100 x 4": shapes.elliptical(200, 100, 4),
    "Semi-ellipse 203 x 223 x 6": shapes.semi_elliptical(203, 223, 6),
    "IPE 300": shapes.i_section(300, 150, 7.1, 10.7, 15),
    "Channel 200 x 60 x 2": shapes.channel(200, 60, 2),
    "Lipped channel 200 x 70 x 20 x 2, r 4": shapes.channel(200, 70, 2, 20, 4),
    "Lipped Z 200 x 70 x 20 x 2, r 3": shapes.zed(200, 70, 2, 20, 3),
    "Hat 100 x 80 x 30 x 2, r 3": shapes.hat(100, 80, 2, 30, 3),
    "Angle 100 x 100 x 5": shapes.angle(100, 100, 5),
}
_LOADS = {"N": COMPRESSION, "My": ABOUT_Y, "Mz": ABOUT_Z}


def page(folder: Path) -> str:
    parts = [_cufsm(folder), _closed_forms(), _patricio(), _boundary(), _gbt(folder), _defaults()]
    return "# Finite strips and GBT\n\n" + "\n".join(parts)


def _mode(mode: StripMode | None, form: str = ".4g") -> str:
    if mode is None:
        return "none"
    return f"{mode.load_factor:{form}} at {mode.half_wavelength:{form}}" + r"\*" * mode.constrained


def _cufsm(folder: Path) -> str:
    lines = []
    for name in problems.CUFSM_MODELS:
        strips = Strips.of_model(problems.cufsm_model(name))
        lengths, expected = problems.cufsm_curve(name)
        gaps = np.abs(strips.curve(lengths) / expected - 1.0)
        worst = [f"{gap.max():.4%}" for gap in (gaps, gaps[lengths < 300.0])]
        grid = [f"{f:.4g} at {at:g}" for at, f in problems.cufsm_curve(name, "cufsm_minima").T]
        ours = [_mode(strips.lowest("local")), _mode(strips.lowest("distortional"))]
        lines.append([f"`{name}`", len(lengths), *worst, "; ".join(grid) or "none", *ours])
        if name == "cwlip_P":
            figure = signature_figure(signature(strips, lengths), "9CS2.5x059 in compression", "in")
            figure.savefig(folder / "strips_signature.png", dpi=90)
    headings = ["Model", "Points", "Largest difference", "Below 300 in", "CUFSM's minima"]
    headings += ["Local", "Distortional"]
    return f"""## CUFSM's curves

The models of the Direct Strength Method Design Guide, with their own nodes and stresses. Entries
are a load factor at a half-wavelength in inches. CUFSM's minima lie on its grid and ours are
refined. A star marks a mode for which the curve has no minimum. For `cwlip_P` the Guide is quoted
as reading 0.27 at 28.5 in. The largest differences are at the longest half-wavelengths, where the
stored curves begin to show round-off.

{table(headings, lines)}
![Signature curve of a lipped channel](strips_signature.png)
"""


def _closed_forms() -> str:
    plate = math.pi**2 * E / (12.0 * (1.0 - NU**2))
    tube = problems.stresses(shapes.rhs(101, 101, 1), COMPRESSION)
    angle = problems.stresses(shapes.angle(100.5, 100.5, 1), COMPRESSION)
    cylinder = problems.stresses(shapes.chs(201, 1), COMPRESSION)
    classical = E / 100.0 / math.sqrt(3.0 * (1.0 - NU**2))
    cases = [
        ("Square tube, b/t 100: plate with k = 4", critical(tube, "local"), 4e-4 * plate),
        ("Angle, b/t 100: G (t/b)²", critical(angle, "local"), 0.5e-4 * E / (1.0 + NU)),
        ("Cylinder, r/t 100: classical stress", cylinder.at(17.28), classical),
        ("Its ovalisation: 3/5 of that", critical(cylinder, "local"), 0.6 * classical),
    ]
    lines = [
        [name, f"{expected:.5g}", f"{mode.load_factor:.5g}", off(mode.load_factor, expected)]
        for name, mode, expected in cases
        if mode is not None
    ]
    return f"""## Closed forms

In compression, with the default strips.

{table(["Problem", "Closed form (MPa)", "Strips", "Difference"], lines)}"""


def _patricio() -> str:
    lines = []
    for (angle, ratio), (anti, symmetric) in sorted(problems.patricio_stresses().items()):
        coarse, default = problems.lozenge(angle, ratio, 4), problems.lozenge(angle, ratio)
        found = [
            (coarse.curve([problems.PATRICIO_HALF_WAVE], "antisymmetric")[0], anti),
            (critical(default, "local", "antisymmetric").load_factor, anti),
            (critical(coarse, "local", "symmetric").load_factor, symmetric),
            (critical(default, "local", "symmetric").load_factor, symmetric),
        ]
        a, b, c, d = (off(*pair) for pair in found)
        distortional = _mode(critical(default, "distortional"), ".0f")
        lines.append([f"{angle:g}", f"{ratio:g}", anti, a, b, symmetric, c, d, distortional])
    headings = ["Angle", "b/t", "Antisymmetric, printed", "4 a wall", "Default"]
    headings += ["Symmetric, printed", "4 a wall", "Default", "Distortional"]
    return f"""## Patricio's lozenges

Apex stresses in MPa, for b = 200 mm. Four strips a wall give the printed antisymmetric stress at a
half-wave of 5b/6, where it is compared; the true minimum is a little longer and lower. The printed
symmetric stress is the short-wave minimum, which is local, and not the distortional one. That for
8° and b/t = 70 does not reproduce: an independent program gives 455.9 MPa with four strips.

{table(headings, lines)}"""


def _boundary() -> str:
    lines = []
    for row in rows("patricio_mode_boundary"):
        angle = float(row["theta_deg"])
        found = [f"{problems.mode_boundary(angle, count):.2f}" for count in (4, None)]
        lines.append([row["theta_deg"], row["b_over_t"], row["b_over_t_recomputed"], *found])
    headings = ["Angle", "Printed", "Independent, 4 a wall", "4 a wall", "Default"]
    return f"""## The boundary between local and distortional buckling

The b/t below which the distortional mode is the critical one (the thesis's Table 2.1).

{table(headings, lines)}"""


def _gbt(folder: Path) -> str:
    boundary = [
        (float(r["theta_deg"]), float(r["b_over_t"])) for r in rows("patricio_mode_boundary")
    ]
    lines = []
    for name, cases in (("b/t 38 to 70", problems.patricio_stresses()), ("Table 2.1", boundary)):
        ratios = []
        for case in cases:
            strips = problems.lozenge(*case, 4)
            modes = [critical(strips, "distortional"), critical(strips, "local", "symmetric")]
            ratios.append(
                [problems.gbt_minimum(*case, m.half_wavelength) / m.load_factor for m in modes]
            )
        spans = [
            f"{off(each.min(), 1.0)} to {off(each.max(), 1.0)}" for each in np.transpose(ratios)
        ]
        lines.append([name, len(ratios), *spans])
    lengths = np.geomspace(50.0, 10_000.0, 100)
    curve = lozenge_gbt(shapes.lozenge(200.0, 200.0 / 30.0, 12.0), E, NU, lengths)
    reference = problems.lozenge(12.0, 30.0).curve(lengths, "symmetric")
    gbt_figure(curve, reference, "Lozenge at 12°, b/t = 30").savefig(
        folder / "strips_gbt.png", dpi=90
    )
    return f"""## The seven-mode GBT model

Its minima against those of four strips a wall. It finds the distortional mode well, and is too
stiff for the short-wave one: its walls cannot stretch across their width, and have three local
shapes between them.

{table(["Lozenges", "Number", "Distortional", "Symmetric local"], lines)}
![GBT participation](strips_gbt.png)
"""


def _defaults() -> str:
    lines = []
    for name, section in _SHAPES.items():
        for load, actions in _LOADS.items():
            default, fine = (problems.stresses(section, actions, times) for times in (1.0, 4.0))
            line = [name, load, str(len(default.model.strips))]
            for kind in ("local", "distortional"):
                a, b = default.lowest(kind), fine.lowest(kind)
                line += [_mode(a, ".0f"), off(a.load_factor, b.load_factor) if a and b else ""]
            lines.append(line)
    headings = ["Section", "Load", "Strips", "Local", "Over fine", "Distortional", "Over fine"]
    return f"""## The default division

Critical stress in MPa at a half-wavelength in mm, against four times as many strips.

{table(headings, lines)}"""
