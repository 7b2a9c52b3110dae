"""The cells of an Excel workbook, as Excel shows them."""

import itertools
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from shellcollapse.errors import InputError

_MOST_UNPACKED = 200 * 2**20
_MOST_CELLS = 20_000_000
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_UNCALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')

Cell = str | float


class Uncalculated(str):
    """Stands for a formula that has no stored value. Its text is its place, such as "cell B3"."""

    __slots__ = ()


def read_workbook(path: Path, most_rows: int) -> list[list[list[Cell]]]:
    """Return the rows of each sheet, the visible sheets first; reading stops past `most_rows`."""
    try:
        with zipfile.ZipFile(path) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED:
                raise ValueError("it unpacks to more than 200 MiB")
            return list(_sheets(path, archive, most_rows))
    except PermissionError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}); close it in Excel") from None
    except Exception as error:
        raise InputError(f"{path} cannot be read as a workbook ({error}); save it as CSV") from None


def _sheets(path: Path, archive: zipfile.ZipFile, most_rows: int) -> Iterator[list[list[Cell]]]:
    import openpyxl

    # Scripts ask Excel to calculate on opening, and some store a zero for every formula meanwhile.
    books = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    stale = any(map(_UNCALCULATED.search, books))
    with path.open("rb") as file:
        book = openpyxl.load_workbook(file, read_only=True, data_only=True)
        for sheet in sorted(book.worksheets, key=lambda one: one.sheet_state != "visible"):
            source, stored = archive.read(sheet._worksheet_path), _cells(sheet, most_rows)  # type: ignore[attr-defined]
            rows = [[_value(cell.value) for cell in row] for row in stored]
            if _FORMULA.search(source):
                written = openpyxl.load_workbook(file, read_only=True)[sheet.title]
                _mark_uncalculated(rows, stored, _cells(written, most_rows), stale)
            _fill_merged(rows, source)
            yield rows


def _cells(sheet: Any, most_rows: int) -> list[Any]:
    sheet.reset_dimensions()  # some programs state a smaller range than they fill
    rows, count = [], 0
    for row in itertools.islice(sheet.iter_rows(), most_rows + 1):
        if (count := count + len(row)) > _MOST_CELLS:
            raise ValueError(f"it has more than {_MOST_CELLS:,} cells")
        rows.append(row)
    return rows


def _value(given: Any) -> Cell:
    found: Cell = given if type(given) in (int, float) else "" if given is None else str(given)
    return found


def _mark_uncalculated(
    rows: list[list[Cell]], stored: list[Any], written: list[Any], stale: bool
) -> None:
    for row, values, formulas in zip(rows, stored, written, strict=True):
        for index, (value, formula) in enumerate(zip(values, formulas, strict=True)):
            empty = value.value is None and value.data_type != "str"  # "str" is a result of ""
            if formula.data_type == "f" and (empty or (stale and value.value == 0)):
                row[index] = Uncalculated(f"cell {formula.coordinate}")


def _fill_merged(rows: list[list[Cell]], source: bytes) -> None:
    """A cell that is merged down several rows holds for each of them."""
    from openpyxl.utils import column_index_from_string

    for letters, first, last in _MERGED.findall(source):
        column = column_index_from_string(letters.decode()) - 1
        merged = rows[int(first) - 1 : int(last)]
        if merged and column < len(merged[0]):
            for row in merged[1:]:
                row += [""] * (column + 1 - len(row))
                row[column] = merged[0][column]
