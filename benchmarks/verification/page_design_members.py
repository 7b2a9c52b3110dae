"""The rules for real members against published calculations, and beside small shell studies."""

from collections.abc import Iterator
from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.design_shells import STUDIES
from benchmarks.markdown import off, table
from benchmarks.member_examples import EXAMPLES
from benchmarks.references import rows
from shellcollapse.api.design import run_design

Strengths = dict[str, dict[float, float]]


def page(folder: Path) -> str:
    found = {name: _strengths(name) for name in STUDIES}
    _plot(found).savefig(folder / "design_members.png", dpi=80)
    return f"""
# Design rules on real members

## Published calculations

The tests allow 2%, or 3% where our own critical loads are in the figure.

{table(("Example", "Value", "Published", "Ours", "Difference"), _examples())}
The two starred rows use our warping constant, for rounded corners. The AISI Manual's is larger.

All are second hand. The Eurocode ones are from *Steel Buildings in Europe* parts 4 and 8, SCI P364
examples 3 and 10, BuildSoft's validation DS-EC-07, and a hand calculation in the repository
`LottiBeats/Omkreds`. The numbered ones are from the AISI Cold-Formed Steel Design Manual (2017), as
quoted in the repository `gogohkm/cufsmAi`.

## Beside shells

`python -m benchmarks.design_shells` runs these short members with 8 elements a wall and one
imperfection. They can show a mistyped rule, and are no calibration. A member with no peak
has no point.

![Each rule beside the shell model](design_members.png)

{table(("Study", "Method", "Shell peaks", "Rule / shell"), _ratios(found))}
The patch rule gives about half of the shell's load, although it matches the hand calculation above.
The stiff plate may hold the flange more than the rule supposes; that has not been checked. For
the two thinner stubs both stainless rules lie above the shell, which has no added strength in its
corners. The crippling runs reached their strain limit without a peak.

## Sources of the rules

No standard was at hand. These rules were compared with other programs' public source code.

| Rule | Compared with |
|---|---|
| EN 1993-1-1:2022, class limits | Three independent programs |
| Its f_M and chi_LT; Table B.3 of 2005 | A program for IS 800:2025, which quotes them |
| EN 1993-1-3, shear and crippling of two webs | `kuisidu/metku`, and three others for shear |
| EN 1993-1-6:2007, alpha, beta and the plateau | Five independent programs |
| EN 1993-1-4, k_y and k_z | One program. The widths of 2015 are unchecked |

No source was found for alpha_LT and the S460 curves of 2022, the other constants of EN 1993-1-4,
the spring of a groove, or the bearing stiffener. Results that use them say so.
"""


def _examples() -> Iterator[tuple[str, ...]]:
    for name, figures in EXAMPLES.items():
        for one in figures():
            difference = off(one.ours, one.published) + " *" * one.differs
            yield name, one.symbol, f"{one.published:.4g}", f"{one.ours:.4g}", difference


def _strengths(name: str) -> Strengths:
    study = STUDIES[name]
    peaks = [row for row in rows("design_shells") if row["study"] == name and row["strength"]]
    found: Strengths = {"shell": {float(row["value"]): float(row["strength"]) for row in peaks}}
    for value in study.values:
        answers = run_design(study.member(value), methods=study.methods).resistances
        for method, one in answers.items():
            if strength := one.force or one.axial_force:
                found.setdefault(method, {})[value] = strength
    return found


def _ratios(found: dict[str, Strengths]) -> Iterator[tuple[object, ...]]:
    for name, own in found.items():
        for method in STUDIES[name].methods:
            shared = sorted(own["shell"].keys() & own[method].keys())
            ratios = ", ".join(f"{own[method][x] / own['shell'][x]:.2f}" for x in shared)
            yield name, f"`{method}`", len(shared), ratios or "-"


def _plot(found: dict[str, Strengths]) -> Figure:
    figure = Figure(figsize=(14, 7), layout="constrained")
    for axes, (name, own) in zip(figure.subplots(2, 4).flat, found.items(), strict=True):
        for method, points in own.items():
            x = sorted(points)
            axes.plot(
                x, [points[k] / 1e3 for k in x], "ko" if method == "shell" else ".-", label=method
            )
        axes.set(title=name, xlabel=f"{STUDIES[name].varied} (mm)", ylabel="kN", ylim=(0, None))
        axes.legend()
    return figure
