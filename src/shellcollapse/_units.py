"""Numbers as users type them: bare in N, mm and MPa, or as text with a unit."""

import math
import re
from collections.abc import Callable, Mapping

from shellcollapse.errors import InputError, suggest

_INCH, _POUND = 25.4, 4.4482216152605
LENGTH = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": _INCH, "ft": 12.0 * _INCH}
STRESS = {
    "MPa": 1.0,
    "N/mm2": 1.0,
    "GPa": 1e3,
    "kPa": 1e-3,
    "Pa": 1e-6,
    "kN/cm2": 10.0,
    "kgf/cm2": 0.0980665,
    "ksi": 1e3 * _POUND / _INCH**2,
    "psi": _POUND / _INCH**2,
}
FORCE = {"N": 1.0, "kN": 1e3, "MN": 1e6, "kgf": 9.80665, "lbf": _POUND, "kip": 1e3 * _POUND}


def _over(above: Mapping[str, float], below: Mapping[str, float]) -> dict[str, float]:
    return {f"{a}/{b}": size / per for a, size in above.items() for b, per in below.items()}


PER_LENGTH = _over(FORCE, LENGTH) | {
    "plf": _POUND / LENGTH["ft"],
    "klf": 1e3 * _POUND / LENGTH["ft"],
}
BED = _over(PER_LENGTH, LENGTH) | {
    f"{a}2": size / LENGTH[a.split("/")[1]] for a, size in _over(FORCE, LENGTH).items()
}
MOMENT = {
    f"{a}{dot}{b}": f * d for a, f in FORCE.items() for b, d in LENGTH.items() for dot in ("", "-")
}
TWIST_SPRING = _over(MOMENT, {"rad": 1.0})
TWIST_BED = _over(TWIST_SPRING, LENGTH) | _over(_over(MOMENT, LENGTH), {"rad": 1.0})
DEGREES = {"deg": 1.0, "degrees": 1.0, "°": 1.0, "º": 1.0, "rad": 180.0 / math.pi}
RADIANS = {name: math.radians(size) for name, size in DEGREES.items()} | {"rad": 1.0}
RATIO = {"%": 0.01}

NUMBER = r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"


def is_number(text: str) -> bool:
    return re.fullmatch(NUMBER, text) is not None


def is_ambiguous(text: str) -> bool:
    """Whether the comma in a number could be a decimal comma or a thousands separator."""
    return re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text) is not None


def parse_number(text: str) -> float:
    """Read a match of NUMBER, with a decimal point or a decimal comma."""
    if is_ambiguous(text):
        raise InputError(f"is ambiguous; write {text.replace(',', '')} or {text.replace(',', '.')}")
    return float(text.replace(",", "."))


def quantity(units: Mapping[str, float]) -> Callable[[object], float]:
    """Return a function that converts what was typed to a finite number in the base unit."""
    by_spelling = {name.lower(): size for name, size in units.items()}

    def convert(value: object) -> float:
        if isinstance(value, str):
            match = re.fullmatch(
                rf"({NUMBER})\s*([^\d\s.,].*)?", value.strip().replace("\u2212", "-")
            )
            if match is None:
                raise InputError(_not_a_number(value, units))
            unit = re.sub(r"[\s^]", "", match[2] or "").replace("²", "2")
            if unit and unit.lower() not in by_spelling:
                raise InputError(f"has the unknown unit '{unit}'; {suggest(unit, units)}")
            value = parse_number(match[1]) * by_spelling.get(unit.lower(), 1.0)
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise InputError("is not a number; give one")
        if not abs(value) < 1e30:  # written this way round to refuse NaN too
            raise InputError("is not a finite number; give one")
        return float(value)

    return convert


def _not_a_number(text: str, units: Mapping[str, float]) -> str:
    if re.match(r"\s*[-+]?\d{1,3}[\s.,']\d{3}", text):
        return "is not a number; write it without a thousands separator"
    if re.fullmatch(r"\s*[(\[].*[)\]]\s*", text):
        return "is not a number; put a unit in the column's heading, not in a row of its own"
    with_unit = "" if units is RATIO else f' or "2.5 {next(iter(units))}"'
    return f"is not a number; write it like 2.5{with_unit}"


def parse_amplitude(value: object, sizes: Mapping[str, float]) -> float:
    """Return a length in mm from a length, or from a multiple of a size such as "b/200"."""
    if isinstance(value, str):
        pattern = rf"(-)?\s*({NUMBER})?\s*\*?\s*([a-zA-Z])\s*(?:/\s*({NUMBER}))?"
        match = re.fullmatch(pattern, value.strip())
        by_spelling = {name.lower(): size for name, size in sizes.items()}
        if match and match[3].lower() in by_spelling:
            divisor = parse_number(match[4] or "1")
            size = by_spelling[match[3].lower()] * parse_number(match[2] or "1")
            value = (-size if match[1] else size) / divisor if divisor else math.inf
        elif not re.match(NUMBER, value.strip()):
            raise InputError('is not an amplitude; write it like "b/200", "L/1000", "0.1t" or 1.5')
    return quantity(LENGTH)(value)
