"""The page on members with supports, span loads and restraints."""

from pathlib import Path

from benchmarks.markdown import off, table
from benchmarks.member_references import collapse_rows, elastic_rows
from benchmarks.verification import spans

# The value that each peak is held against, and the tolerance that its source suggests.
_TARGETS = {
    "ltb_point_top": (178.0, "2%"),
    "ltb_uniform_moment": (161.4, "2%"),
    "girder_shear": (662.8, "3%"),
    "girder_patch": (200.0, "5%"),
}


def _critical_loads() -> tuple[str, float]:
    lines, worst = [], 0.0
    for name, row in elastic_rows().items():
        found = spans.critical_load(row)
        miss = spans.outside_the_range(row, found)
        worst = max(worst, abs(miss))
        outside = f"{miss:+.1%}" if miss else "within"
        lines.append(
            [
                f"`{name}`",
                row["unit"],
                row["shell_fine"],
                row["beam_theory"],
                f"{found:.5g}",
                outside,
            ]
        )
    return table(
        ["Member", "Unit", "CalculiX", "Beam theory", "shellcollapse", "Range"], lines
    ), worst


def _peaks() -> str:
    lines = []
    for name, (target, tolerance) in _TARGETS.items():
        row = collapse_rows()[name]
        found = spans.peak(row)
        limits = f"{row['limit_first_order']} to {row['limit_second_order']}"
        lines.append(
            [
                f"`{name}`",
                row["unit"],
                row["peak"],
                limits,
                f"{found:.1f}",
                f"{off(found, target)} on {target:g}",
                tolerance,
            ]
        )
    headings = [
        "Member",
        "Unit",
        "CalculiX",
        "Extrapolated",
        "shellcollapse",
        "Difference",
        "Tolerance",
    ]
    return table(headings, lines)


def page(folder: Path) -> str:
    critical, worst = _critical_loads()
    return f"""
# Members with supports, span loads and restraints

Every value is from the default mesh of the whole member. The references are computed, by CalculiX
with S8R elements and by Vlasov beam elements; [their README](../../benchmarks/data/README.md)
describes the members.

## Critical loads

A fine shell model lies 1 to 4% below beam theory, because the web distorts and the flanges'
free edges lower their torsion constant. A coarser one should fall between the two. The furthest
outside that range is {worst:.1%}.

{critical}
## Collapse

Each member has the bow, or the bulge of its web, that its reference had. The reference for the
patch load had not converged, so it is held against the middle of its extrapolated range.

{_peaks()}"""
