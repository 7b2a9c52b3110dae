"""A sample from a study's folder, or from any table of tests."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np

from shellcollapse import _units as units
from shellcollapse._arrays import Flags, Floats
from shellcollapse._tables import SUMMARY_WORDS, Sheet, read_sheet
from shellcollapse.calibration import study_table
from shellcollapse.calibration.columns import Columns
from shellcollapse.calibration.rows import matching, plain, texts
from shellcollapse.calibration.sample import LeftOut, Sample
from shellcollapse.design.fitted.basis import Scope
from shellcollapse.errors import InputError


def read_sample(
    source: str | Path, columns: Columns | None = None, where: Iterable[str] = ()
) -> Sample:
    """Return the rows that meet the conditions in `where` and have a peak; list those without."""
    path = Path(source) / study_table.RESULTS if Path(source).is_dir() else Path(source)
    named, conditions = (columns or Columns()).spelled(), list(where)
    sheet = _sheet(path, named)
    rows, study = matching(sheet, conditions), study_table.is_study(sheet.names)
    title, varied = study_table.description(path) if study else ("", [])
    if study:
        named = study_table.study_columns(sheet, named, varied, rows)
    try:
        named = named.completed(sheet.names)
    except InputError as error:
        raise InputError(f"{path} {error}") from None
    _check_units(sheet, named)
    names, reasons = _names(sheet, named, study), _reasons(sheet, named)
    left_out = [LeftOut(names[i], reasons[i]) for i in np.flatnonzero(rows) if reasons[i]]
    rows &= np.array(reasons) == ""
    if not rows.any():
        raise InputError(
            f"{path} has no case with a peak ({left_out[0].name}: {left_out[0].reason}); run more "
            "cases, or name the status that counts with --accept"
        )
    values = {key: _positive(sheet, name, rows) for key, name in named.numbers().items()}
    scale = values["reference"] if named.strength else 1.0
    groups = texts(sheet, named.group) if named.group else []
    sample = Sample(
        values["slenderness"]
        if named.slenderness
        else np.sqrt(values["reference"] / values["critical"]),
        values["strength" if named.strength else "ratio"] / scale,
        np.array(names)[rows].tolist(),
        [plain(group) or "(blank)" for group, kept in zip(groups, rows, strict=False) if kept],
        {name: _positive(sheet, name, rows) / scale for name in named.predictions},
        study_table.study_scope(sheet, named, rows) if study else Scope(),
        ", ".join([title or Path(source).resolve().name, *conditions]),
        named.group or "",
        left_out,
    )
    return replace(sample, warnings=study_table.study_warnings(sheet, rows)) if study else sample


def _sheet(path: Path, columns: Columns) -> Sheet:
    """Find the header by the names given; failing that, any header, to say what it lacks."""
    wanted = set(columns.numbers().values()) or {"strength", "slenderness"}
    try:
        return read_sheet(path, lambda names: len(names) > 1 and bool(wanted & set(names)), "")
    except InputError as error:
        if "no header row" not in str(error):
            raise
    return read_sheet(path, lambda names: sum(map(bool, names)) > 1, "two or more columns")


def _check_units(sheet: Sheet, columns: Columns) -> None:
    loads = [columns.strength, columns.reference, columns.critical]
    loads += columns.predictions if columns.strength else ()
    stated = {
        n: unit for n, unit in zip(sheet.names, sheet.units, strict=True) if n in loads and unit
    }
    if len({"".join(filter(str.isalnum, unit.lower())) for unit in stated.values()}) > 1:
        listed = ", ".join(f"{name} in {unit}" for name, unit in stated.items())
        raise InputError(f"{sheet.path} has {listed}; give them all in one unit")


def _names(sheet: Sheet, columns: Columns, study: bool) -> list[str]:
    if study and not columns.name:
        return [f"case {number}" for number in sheet.cells("case")]
    given = texts(sheet, columns.name) if columns.name else [""] * len(sheet.row_numbers)
    return [name or f"row {row}" for name, row in zip(given, sheet.row_numbers, strict=True)]


def _reasons(sheet: Sheet, columns: Columns) -> list[str]:
    """Return why each row cannot be used, or "" if it can."""
    reasons = ["a summary row" * bool(SUMMARY_WORDS.fullmatch(cell)) for cell in sheet.first_cells]
    for name in columns.numbers().values():
        cells = sheet.cells(name)
        reasons = [r or ("" if c else f"no {name}") for r, c in zip(reasons, cells, strict=True)]
    if columns.status:
        details = texts(sheet, "reason") if "reason" in sheet.names else [""] * len(reasons)
        for row, status in enumerate(texts(sheet, columns.status)):
            if plain(status).casefold() not in map(plain, columns.accept):
                reasons[row] = ": ".join(filter(None, (status or "no status", details[row])))
    return reasons


def _positive(sheet: Sheet, name: str, rows: Flags) -> Floats:
    """Return the chosen rows of a column, with NaN for a blank. The other rows are not read."""
    chosen = sheet.only(rows.tolist())
    percent = name in sheet.names and sheet.units[sheet.names.index(name)] == "%"
    values = chosen.numbers(name, units.RATIO if percent else None, blanks=True)
    for row, value in zip(chosen.row_numbers, values, strict=True):
        if value <= 0.0:
            raise InputError(
                f"{sheet.path}, row {row}: {name} = {value:g} must be above zero; give its size "
                "without a sign, or leave the cell empty"
            )
    return values
