"""The cases of a table, a row each."""

import math
import re
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

from shellcollapse import _units as units
from shellcollapse._tables import SUMMARY_WORDS, Sheet, read_sheet
from shellcollapse.cases.reading import parse_value
from shellcollapse.studies.headings import is_header, is_key
from shellcollapse.studies.tested import TEST

# These words may also name a case, so such a row is left out only if its numbers bear them out.
_STATISTICS = {"mean|average|m[eé]dia": fmean, "min": min, "max": max}


@dataclass(frozen=True)
class Listed:
    """`values` are by key or label, and `origin` says where the case is written."""

    origin: str
    values: dict[str, Any]


def read_cases(path: Path) -> tuple[list[Listed], list[str]]:
    """Return a table's cases, and notices of the rows that are none."""
    sheet = read_sheet(path, is_header, "case keys such as section.angle")
    notices = [f"{path}, row {n} starts with # and is left out" for n in sheet.commented_rows]
    summaries = [_is_summary(sheet, row, word) for row, word in enumerate(sheet.first_cells)]
    notices += [
        f"{path}, row {number} ({word}) sums up other rows and is left out; if it is a case, "
        "give it another name"
        for number, word, left in zip(sheet.row_numbers, sheet.first_cells, summaries, strict=True)
        if left
    ]
    sheet = sheet.only([not left for left in summaries])
    if len(numbers := sheet.row_numbers) > 3 and _follows(sheet, len(numbers) - 1, math.fsum):
        notices.append(f"{path}, row {numbers[-1]} is the sum of the rows above, and is run too")
    rows = [Listed(f"{path}, row {number}", {}) for number in numbers]
    for name, unit in zip(sheet.names, sheet.units, strict=True):
        for row, cell in zip(rows, sheet.cells(name) if name else (), strict=False):
            if cell:
                row.values[name] = _value(name, cell, "" if unit == "-" else unit)
    for row in rows:
        if len(row.values) == 1 and not any(map(is_key, row.values)):  # it may be a footnote
            notices.append(f"{row.origin} sets no key, and is run as the study file's own case")
    for name in sheet.names if TEST not in sheet.names else ():
        if re.fullmatch(r"(\w[_ ])?test([_ ]load)?([_ ]k?nm?)?", name):
            notices.append(f"{path}: {name} is only a label; to compare with it, write test (kN)")
    return rows, notices


def _is_summary(sheet: Sheet, row: int, word: str) -> bool:
    if not SUMMARY_WORDS.fullmatch(word):
        return False
    for words, statistic in _STATISTICS.items():
        if re.match(words, word, re.IGNORECASE):
            return _follows(sheet, row, statistic)
    return True


def _follows(sheet: Sheet, row: int, statistic: Any) -> bool:
    """Whether each number in a row is that statistic of the cases above it, to its last digit."""
    plain = [not SUMMARY_WORDS.fullmatch(word) for word in sheet.first_cells[:row]]
    agree = []
    for cells in map(sheet.cells, filter(is_key, sheet.names)):
        above = [_number(cell) for cell, kept in zip(cells, plain, strict=False) if kept and cell]
        if len(above) > 1 and math.isfinite(own := _number(cells[row])):
            digit = 10.0 ** -len(cells[row].partition(".")[2])
            agree.append(abs(statistic(above) - own) <= 0.5 * digit)
    return bool(agree) and all(agree)


def _number(cell: str) -> float:
    value = float(cell) if units.is_number(cell) and "," not in cell else math.nan
    return value if abs(value) < 1e30 else math.nan


def _value(name: str, cell: str, unit: str) -> Any:
    if name == "title" or not (is_key(name) or name == TEST):
        return cell
    if units.is_number(cell) and (unit or name == TEST):
        return f"{cell} {unit}".strip()
    return cell if name == TEST else _with_unit(parse_value(cell), unit)


def _with_unit(value: Any, unit: str) -> Any:
    """The heading's unit holds for each number of a list, too."""
    if isinstance(value, list):
        return [_with_unit(item, unit) for item in value]
    return f"{value} {unit}" if unit and type(value) in (int, float) else value
