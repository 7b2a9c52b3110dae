"""A study's tested strengths over its predictions, as test_over_prediction.csv holds them."""

import csv
import json
from collections.abc import Iterable
from dataclasses import astuple, dataclass, fields
from pathlib import Path

from shellcollapse._text import read_text
from shellcollapse.errors import InputError
from shellcollapse.results.study import spreadsheet_cell

STATISTICS = "test_over_prediction.csv"
RATIO = "test_over_"
"""Starts the name of each column of ratios in results.csv."""
SHELL = "shell"
ALL = "All tests"


@dataclass(frozen=True)
class Agreement:
    """Test over prediction, for the `n` of a series' `tests` that have this prediction.

    `cov` needs two of them. `k_n` and `model_factor` need three, and are for the shell alone.
    """

    series: str
    prediction: str
    tests: int
    n: int
    mean: float | None = None
    cov: float | None = None
    lowest: float | None = None
    highest: float | None = None
    k_n: float | None = None
    model_factor: float | None = None


def write_agreements(file: Path, agreements: Iterable[Agreement]) -> None:
    with file.open("w", newline="", encoding="utf-8") as opened:
        writer = csv.writer(opened, lineterminator="\n")
        writer.writerow(field.name for field in fields(Agreement))
        writer.writerows(map(spreadsheet_cell, astuple(one)) for one in agreements)


def read_agreements(folder: Path) -> list[Agreement]:
    """Return none for a study without tests."""
    if not (file := folder / STATISTICS).exists():
        return []
    try:
        _, *rows = csv.reader(read_text(file, 2**27).splitlines(keepends=True))
        return [
            Agreement(series.removeprefix("'"), name, *(json.loads(x or "null") for x in numbers))
            for series, name, *numbers in rows
        ]
    except (ValueError, TypeError, csv.Error) as error:
        raise InputError(
            f"{file} is damaged or was saved by another program ({error}); the study command "
            "writes it again without running a finished case"
        ) from None
