"""Choosing rows of a table by conditions such as section.angle=8."""

import operator
import re
from collections.abc import Iterable

import numpy as np

from shellcollapse import _units as units
from shellcollapse._arrays import Flags
from shellcollapse._tables import Sheet, column_name
from shellcollapse.errors import InputError

_CONDITION = re.compile(r"(.+?)(!=|<=|>=|==?|<|>)(.*)", re.DOTALL)
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def texts(sheet: Sheet, name: str) -> list[str]:
    """Return a column without the apostrophes that keep a spreadsheet from seeing formulas."""
    return [re.sub(r"^'(?=[-=+@'\s])", "", cell) for cell in sheet.cells(name)]


def plain(text: str) -> str:
    """Return one spelling for each number, so that 8 and 8.0 are the same value."""
    if re.fullmatch(units.NUMBER, text) and not units.is_ambiguous(text):
        return f"{units.parse_number(text):.10g}"
    return text


def matching(sheet: Sheet, conditions: Iterable[str]) -> Flags:
    """Return the rows that meet all conditions; several values of one column are alternatives."""
    kept = np.ones(len(sheet.row_numbers), dtype=bool)
    equal: dict[str, Flags] = {}
    given = list(conditions)
    for condition in given:
        if not (match := _CONDITION.fullmatch(condition)):
            raise InputError(f"--where {condition} is incomplete; write it like section.angle=8")
        name, sign, value = column_name(match[1]), match[2], match[3].strip().strip("\"'")
        if sign in _ORDERS:
            try:
                bound = units.quantity(units.RATIO)(value)
            except InputError:
                raise InputError(f"--where {condition} needs a plain number after {sign}") from None
            kept &= _ORDERS[sign](sheet.numbers(name, blanks=True), bound)
            continue
        cells = [plain(cell).casefold() for cell in texts(sheet, name)]
        same = np.array(cells) == plain(value).casefold()
        if not same.any():
            known = ", ".join(list(dict.fromkeys(cells))[:12])
            raise InputError(f"{sheet.path} has no row with {name} = {value}; it has {known}")
        if sign == "!=":
            kept &= ~same
        else:
            equal[name] = equal.get(name, same) | same
    for alternatives in equal.values():
        kept &= alternatives
    if not kept.any():
        raise InputError(f"{sheet.path} has no row with {' and '.join(given)}; loosen --where")
    return kept
