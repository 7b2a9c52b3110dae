"""results.csv: a row for each case, in N, mm, MPa and radians."""

import csv
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from shellcollapse.results.codec import to_json
from shellcollapse.results.measures import Measure
from shellcollapse.results.run import RunRecord
from shellcollapse.results.study import spreadsheet_cell

Row = dict[str, Any]
_PEAK = (*Measure.__members__, *dict.fromkeys(one.displacement.name for one in Measure))
_RESULTS = (
    "status",
    "ended_by",
    "reason",
    "measure",
    "strength",
    *(f"peak_{key}" for key in _PEAK),
    "snap_back",
    "failure_mode",
    "slenderness",
    "elastic",
    "critical",
    "warnings",
    "folder",
)


def results_of(record: RunRecord) -> Row:
    measure, peak = record.measure, to_json(record.peak) if record.peak else {}
    said = record.notes if record.peak else record.warnings
    row: Row = {
        "status": record.status,
        "ended_by": record.ended_by,
        "reason": None if record.complete or not said else said[-1],
        "measure": measure.name,
        "strength": record.strength,
        **{f"peak_{key}": peak.get(key) for key in _PEAK},
        "snap_back": record.snap_back,
        "failure_mode": record.failure_mode.kind if record.failure_mode else None,
    }
    if record.comparison is not None:
        overview, first_yield = record.comparison.overview, measure.of(record.reference)
        first_yield *= overview.first_yield_factor or 1.0
        row |= {"rules_differ": overview.differs} if overview.differs else {}
        row |= {"slenderness": overview.slenderness, "ec3_class": overview.ec3_class}
        for kind, factor in overview.critical_factors.items():
            row[f"critical_{kind}"] = None if factor is None else factor * first_yield
        if overview.slenderness:  # whichever methods are asked for, a curve needs these two
            row |= {"elastic": first_yield, "critical": first_yield / overview.slenderness**2}
    for name, entry in record.methods.items():
        row |= {name: entry.prediction.strength(measure), f"{name}_ratio": entry.ratio}
    amplitudes = " ".join(f"{used.amplitude:.6g}" for used in record.imperfections)
    row["applied_amplitude"] = float(amplitudes) if len(record.imperfections) == 1 else amplitudes
    row |= {"elements": record.mesh.elements, "iterations": record.iterations}
    return row | {"warnings": " | ".join(record.warnings)}


def write_table(file: Path, first: Sequence[str], rows: Callable[[], Iterable[Row]]) -> None:
    """Write the rows, which are made twice so that none has to be kept.

    The columns named `first` lead, then come the results, then the remaining inputs.
    """
    names = dict.fromkeys([*first, *_RESULTS])
    for row in rows():
        names |= dict.fromkeys(row)
    ordered = sorted(
        names,
        key=lambda name: (
            (name not in first) * (1 + 2 * ("." in name) + (name in ("warnings", "folder")))
        ),
    )
    with file.open("w", newline="", encoding="utf-8") as opened:
        writer = csv.writer(opened, lineterminator="\n")
        writer.writerow(map(spreadsheet_cell, ordered))
        writer.writerows([spreadsheet_cell(row.get(name)) for name in ordered] for row in rows())
