"""The page on whole members."""

from pathlib import Path

from benchmarks.markdown import off, table
from benchmarks.references import lozenge, lozenge_of, rows
from benchmarks.verification import members
from benchmarks.verification.plasticity import winter
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.api.loading import load_case
from shellcollapse.imperfections.modes import ModeFinder

_SEVEN = {"mesh.elements_per_wall": 7}
_SETTINGS = {
    "analysis.first_step": (0.002, 10.0),
    "mesh.drilling_weight": (0.1, 10.0),
    "mesh.thickness_points": (17,),
}


def _against_opensees() -> str:
    lines = []
    for row in rows("opensees_lozenges"):
        found = (
            members.strength(
                lozenge_of(row), _SEVEN | {"imperfection.amplitude": row["amplitude_mm"]}
            )
            / 1e6
        )
        lines.append([*row.values(), f"{found:.2f}", off(found, float(row["peak_knm"]))])
    return table(
        ["fy", "b/t", "Angle", "Imperfection, mm", "OpenSees, kNm", "shellcollapse", "Difference"],
        lines,
    )


def _critical_stresses() -> str:
    lines = []
    for row in rows("patricio_beams"):
        if (row["fy_mpa"], row["theta_deg"]) != ("460", "14"):
            continue
        for name, symmetry in (("symmetric", "quarter"), ("antisymmetric", "midspan")):
            changes = [
                {"member.symmetry": symmetry, "mesh.elements_per_wall": n} for n in (7, 14, 21)
            ]
            models = (shell_for(load_case(lozenge_of(row), one).request()) for one in changes)
            found = [460.0 * ModeFinder(model).first(1)[0].factor for model in models]
            limit, printed = (
                (9.0 * found[2] - 4.0 * found[1]) / 5.0,
                float(row[f"sigma_cr_{name}_mpa"]),
            )
            lines.append(
                [
                    row["b_over_t"],
                    name,
                    *(f"{x:.1f}" for x in (*found, limit)),
                    printed,
                    off(limit, printed),
                ]
            )
    return table(
        ["b/t", "Mode", "7 a wall", "14", "21", "Extrapolated", "Patricio", "Difference"], lines
    )


def _settings() -> str:
    beams = [lozenge(275, 38, 14), lozenge(460, 70, 14), lozenge(460, 55, 8)]
    base = [members.strength(beam, _SEVEN) for beam in beams]
    changes: list[members.Case] = [
        {key: value} for key, values in _SETTINGS.items() for value in values
    ]
    lines = [
        [
            ", ".join(f"`{key} = {value}`" for key, value in change.items()),
            *(
                off(members.strength(beam, _SEVEN | change), peak)
                for beam, peak in zip(beams, base, strict=True)
            ),
        ]
        for change in changes
    ]
    return table(["Change", "275, 38, 14", "460, 70, 14", "460, 55, 8"], lines)


def _pairs(heading: str, found: dict[str, tuple[float, float]], scale: float = 1.0) -> str:
    lines = [[k, f"{a / scale:.4g}", f"{b / scale:.4g}", off(a, b)] for k, (a, b) in found.items()]
    return table([heading, "shellcollapse", "Reference", "Difference"], lines)


def page(folder: Path) -> str:
    columns = {
        f"{name}, {s}": members.rolled_column(name, s, 8)
        for name in members.ROLLED
        for s in (0.5, 1.0, 1.5)
    }
    beams = {f"{length}": members.lateral_torsional(length, 8) for length in (6000, 12000)}
    stubs = {f"{s}": (members.square_stub(s, None), winter(s)) for s in (0.8, 1.0, 1.5, 2.0)}
    modes = {
        "local, in compression": members.channel_modes("local", 16),
        "distortional, bent with its lips compressed": members.channel_modes("distortional", 10),
    }
    return f"""
# Whole members

## Lozenge beams against OpenSees

Quarter models 3 m long with b = 200 mm and 7 elements a wall in both programs. OpenSees had waves
of equal height along the span; our shell mode fades towards the ends.

{_against_opensees()}
## Lozenge critical stresses

At 14 degrees, in MPa. Patricio's finite strips, four to a wall, are 0.3 to 0.4% (antisymmetric) and
0.4 to 2.0% (symmetric) above converged strips. The shell is a little lower again, most for thick
walls, as it deforms in transverse shear and the strips do not.

{_critical_stresses()}
## What the peak does not depend on

Change of the peak for three lozenges (fy, b/t, angle).

{_settings()}
## Rolled columns

N / (A fy) of pinned S235 columns with a bow of L/1000 and the rolled residual stresses, against the
Eurocode's weak-axis curves c (HE 200 B) and b (IPE 300). Each curve is a rounded fit to a family of
such calculations.

{_pairs("Section, slenderness", columns)}
## Lateral-torsional buckling

Critical moment in kNm of a fixed-ended 300 x 150 x 7 x 10 I, against the closed form. That keeps
the web straight; the shell lets it bend, which lowers the moment of a short beam.

{_pairs("Length, mm", beams, 1e6)}
## Square tube stubs

N / (A fy) with a b/200 imperfection on the default mesh, against Winter's curve.

{_pairs("Wall slenderness", stubs)}
## Shell modes against finite strips

Load factors on first yield of a 150 x 65 x 15 x 2 lipped channel. The strips have simply supported
ends and the shell model clamped ones.

{_pairs("Mode", modes)}
"""
