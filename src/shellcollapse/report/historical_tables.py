"""Profiles by the historical rules, as tables."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass

from shellcollapse._units import FORCE, LENGTH, STRESS
from shellcollapse.design.historical.summary import Bending, Summary
from shellcollapse.report.numbers import figure

_MOST_NAMED = 4
_SYSTEMS = {  # the units of stress, force and moment that go with a unit of length
    "mm": ("MPa", "kN", "kNm", 1e6),
    "cm": ("kgf/cm2", "kgf", "kgf cm", FORCE["kgf"] * LENGTH["cm"]),
    "in": ("psi", "lbf", "lbf in", FORCE["lbf"] * LENGTH["in"]),
}


@dataclass(frozen=True)
class Table:
    """`numbers` are the columns that hold them."""

    title: str
    headings: list[str]
    cells: list[list[str]]
    numbers: range


def profile_tables(rows: Sequence[Summary], length: str) -> Iterator[Table]:
    stress, force, moment, moment_size = _SYSTEMS[length]
    area, modulus, inertia = ((f"{length}{n}", LENGTH[length] ** n) for n in (2, 3, 4))
    pressure, ratio = (stress, STRESS[stress]), ("", 1.0)
    yield _table(
        "Gross section",
        [([row.name], row.gross) for row in rows],
        area=("A", *area),
        i_y=("I_y", *inertia),
        w_el_y=("W_y", *modulus),
        i_z=("I_z", *inertia),
        w_el_z=("W_z", *modulus),
        r_minor=("r_min", length, LENGTH[length]),
    )
    yield _table(
        "Bending, by the side that is compressed: I_eff for deflection, W_eff for strength",
        [([row.name, sides], values) for row in rows for sides, values in _senses(row)],
        i_eff=("I_eff", *inertia),
        w_eff=("W_eff", *modulus),
        allowable_moment=("M allowed", moment, moment_size),
    )
    column = {
        "slenderness": ("L/r", *ratio),
        "column_stress": ("P/A allowed", *pressure),
        "allowable_axial_force": ("P allowed", force, FORCE[force]),
    }
    yield _table(
        "Compression: basic stress, allowable stress of unstiffened flats, column factor",
        [([row.name], row) for row in rows],
        basic_stress=("sigma_b", *pressure),
        unstiffened_stress=("sigma_ca", *pressure),
        q=("Q", *ratio),
        **(column if any(row.slenderness for row in rows) else {}),
    )


def warnings_by_profile(rows: Sequence[Summary]) -> Iterator[str]:
    """Yield each warning once, after the names of the profiles that it concerns."""
    names: dict[str, list[str]] = {}
    for row in rows:
        for text in [*row.warnings, *(f"values left out, as {why}" for why in row.reasons)]:
            names.setdefault(text, []).append(row.name)
    for text, concerned in names.items():
        every = len(concerned) == len(rows) > _MOST_NAMED
        yield f"{'every profile' if every else ', '.join(concerned)}: {text}"


def _senses(row: Summary) -> Iterator[tuple[str, Bending]]:
    """Yield the senses of bending, as one where the two about an axis agree."""
    for sides in (("top", "bottom"), ("right", "left")):
        first, second = ([figure(v) for v in astuple(row.bending[side])] for side in sides)
        if first == second:
            yield " or ".join(sides), row.bending[sides[0]]
        else:
            yield from ((side, row.bending[side]) for side in sides)


def _table(
    title: str, rows: Sequence[tuple[list[str], object]], **columns: tuple[str, str, float]
) -> Table:
    """Lay out rows of labels and values; each column is a field's symbol, unit and unit's size."""
    labels = len(rows[0][0])
    headings = [""] * labels + [f"{symbol}\n{unit}" for symbol, unit, _ in columns.values()]
    cells = [
        names + [figure(getattr(values, key), size) for key, (_, _, size) in columns.items()]
        for names, values in rows
    ]
    return Table(title, headings, cells, range(labels, len(headings)))
