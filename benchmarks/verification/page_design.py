"""The design rules against published calculations, and their critical loads against strips."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.design_examples import EXAMPLES, GLOBAL_CASES, comparisons, global_factors, problem
from benchmarks.markdown import off, table
from benchmarks.references import lozenge_of, rows
from shellcollapse.design import resistances
from shellcollapse.design.methods import METHODS


def page(folder: Path) -> str:
    return f"""
# Design rules

No copy of a standard was consulted. The rules are checked against the calculations below, whose
sources are in `benchmarks/data/README.md`.

## Worked examples

{table(("Example", "Value", "Of, or in", "Published", "Ours", "Difference"), _examples())}
The starred rows differ for these reasons.

- **SX022.** Its last chi_d follows if the spring keeps its first stiffness; we update it with the
  stiffener's centroid. It reduces the web once, and our iterated option goes on until it settles.
- **Girder.** The sheet counts one of the two welds in the effective flange. With both, its
  arithmetic gives psi = -0.910.
- **3HU4.5x135.** The manual multiplies a load factor on the centre-line stress by the yield moment
  of the outer face, which is 4% lower in a hat this thick.

No published example was found in full for Annex B, for Eq. (6.36) of EN 1993-1-3, for the inelastic
reserve or for H1.2. The tests work those by hand.

## Global critical loads

The closed forms against finite strips, in one half-wave of the member's length. The values are
load factors on first yield.

{table(("Member", "Closed form", "Strips", "Difference"), _global())}
## Patricio's 42 lozenge beams

Each method over the strength that the thesis prints, which repeats its findings: only its own rule
stays below, for 41 beams. Other solvers find up to twice those strengths with the imperfection
that it describes, so this table does not show that the codes are unsafe by that much.

{table(("Method", "Least", "Mean", "Largest", "Beams above one"), _thesis())}"""


def _examples() -> Iterator[tuple[str, ...]]:
    for one in (one for example in EXAMPLES for one in comparisons(example)):
        difference = off(one.ours, one.published) + ("" if one.tolerance else " *")
        yield (
            one.example,
            one.symbol,
            one.part,
            f"{one.published:.7g}",
            f"{one.ours:.5g}",
            difference,
        )


def _global() -> Iterator[tuple[str, ...]]:
    for name in GLOBAL_CASES:
        closed, strips = global_factors(name)
        yield name, f"{closed:.4g}", f"{strips:.4g}", off(closed, strips)


def _thesis() -> Iterator[tuple[object, ...]]:
    names = ["ec3", "dsm", "patricio", *(name for name in METHODS if name.endswith("symmetric"))]
    ratios: dict[str, list[float]] = {name: [] for name in names}
    for row in rows("patricio_beams"):
        case = lozenge_of(row)
        beam = problem(case["section"], float(row["fy_mpa"]), case["load"], 3000.0)
        for name, found in resistances(beam, names).items():
            ratios[name].append(found.to_json()["moment"] / (1e6 * float(row["m_adina_knm"])))
    for name, own in ratios.items():
        figures = (f"{x:.3f}" for x in (min(own), sum(own) / len(own), max(own)))
        yield f"`{name}`", *figures, sum(x > 1.0 for x in own)
