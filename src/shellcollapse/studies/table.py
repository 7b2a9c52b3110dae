"""results.csv: a row for each case, in N, mm, MPa and radians."""

import csv
import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from shellcollapse.results.result import read_record

Row = dict[str, Any]
_FORMULA = ("=", "+", "-", "@", "\t", "\r", "'")  # a spreadsheet would not leave these as text
_PEAK = ("moment", "axial_force", "rotation", "shortening")
_RESULTS = (
    "status",
    "ended_by",
    "reason",
    "measure",
    "strength",
    *(f"peak_{key}" for key in _PEAK),
    "snap_back",
    "slenderness",
    "elastic",
    "critical",
    "warnings",
    "folder",
)


def results_of(summary: Mapping[str, Any]) -> Row:
    measure, peak, comparison = summary["measure"], summary["peak"] or {}, summary["comparison"]
    row = {
        "status": summary["status"],
        "ended_by": summary["ended_by"],
        "reason": None
        if read_record(summary, "result.json").complete or not summary["warnings"]
        else summary["warnings"][-1],
        "measure": measure,
        "strength": peak.get(measure),
        **{f"peak_{key}": peak.get(key) for key in _PEAK},
        "snap_back": summary["snap_back"],
    }
    if comparison is not None:
        row |= {"slenderness": comparison["slenderness"], "ec3_class": comparison["ec3_class"]}
        for kind, factor in comparison["critical_factors"].items():
            row[f"critical_{kind}"] = (
                None if factor is None else factor * summary["reference"][measure]
            )
        if comparison["slenderness"]:  # whichever methods are asked for, a curve needs these two
            first_yield = summary["reference"][measure]
            row |= {
                "elastic": first_yield,
                "critical": first_yield / comparison["slenderness"] ** 2,
            }
        for name, entry in comparison["methods"].items():
            row |= {name: entry.get(measure), f"{name}_ratio": entry["ratio"]}
    amplitudes = " ".join(f"{used['amplitude']:.6g}" for used in summary["imperfections"])
    row["applied_amplitude"] = (
        float(amplitudes) if len(summary["imperfections"]) == 1 else amplitudes
    )
    row |= {"elements": summary["mesh"]["elements"], "iterations": summary["iterations"]}
    return row | {"warnings": " | ".join(summary["warnings"])}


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
        writer.writerow(map(_cell, ordered))
        writer.writerows([_cell(row.get(name)) for name in ordered] for row in rows())


def _cell(value: Any) -> Any:
    if isinstance(value, list | dict):
        value = json.dumps(value, default=str) if value else None
    if isinstance(value, str) and value.startswith(_FORMULA):
        return "'" + value
    return "" if value is None else value
