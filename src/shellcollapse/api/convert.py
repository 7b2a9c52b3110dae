"""A CUFSM model written as a case file."""

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from shellcollapse._units import LENGTH, STRESS, quantity
from shellcollapse.cases.from_strips import Tables, Units, case_tables
from shellcollapse.cases.reading import check_part
from shellcollapse.cases.schema import Case
from shellcollapse.errors import InputError
from shellcollapse.results.files import claim_files
from shellcollapse.strips.critical import Strips
from shellcollapse.strips.cufsm import CufsmFile, read_cufsm

_STRENGTHS = (165.0, 1000.0)  # MPa: a largest stress in this range may be the yield strength
_HALF_WAVES = 3
_ON_A_LINE = 4


def convert_cufsm(
    source: Path,
    out: Path,
    *,
    length: str | None = None,
    yield_strength: str | None = None,
    units: str | None = None,
    overwrite: bool = False,
) -> list[str]:
    """Write the case, which is checked first. Return what it assumes and what it leaves out."""
    file = read_cufsm(source)
    try:
        own = Units.of(file.model, units)
        f_y, about_steel = _strength(file, own, yield_strength)
        span, about_length = _length(file, own, length)
        tables, left_out = case_tables(file.model, own, f_y, span)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    tables = _rounded(tables)
    check_part(Case, tables, {}, f"{source}, as a case", out.parent)
    guessed = [f"the units are taken to be {own.length} and {own.stress}; else give --units"]
    notices = [*guessed * (units is None), *about_steel, *about_length, *file.warnings, *left_out]
    claim_files([out], overwrite=overwrite)
    heading = [f"# From the CUFSM model {source.name!r}, in N, mm and MPa."]
    lines = [*heading, *(f"# {text[0].upper()}{text[1:]}." for text in notices), *_toml(tables)]
    out.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return notices


def _typed(flag: str, text: str, units: dict[str, float]) -> float:
    try:
        return quantity(units)(text)
    except InputError as error:
        raise InputError(f"{flag} {text} {error}") from None


def _strength(file: CufsmFile, units: Units, given: str | None) -> tuple[float, list[str]]:
    if given is not None:
        return _typed("--yield-strength", given, STRESS), []
    largest = float(np.abs(file.model.stress).max()) * units.mpa
    if not _STRENGTHS[0] <= largest <= _STRENGTHS[1]:
        raise InputError(
            f"its largest stress, {largest:.4g} MPa, is no yield strength; give --yield-strength"
        )
    return largest, [
        f"the largest stress, {largest:.4g} MPa, is taken as f_y; else give --yield-strength"
    ]


def _length(file: CufsmFile, units: Units, given: str | None) -> tuple[float, list[str]]:
    if given is not None:
        return _typed("--length", given, LENGTH), []
    conditions = file.model.conditions
    if conditions and not conditions.one_half_wave and file.half_wavelengths is not None:
        length, source = float(file.half_wavelengths[-1]), "the longest of the model's lengths"
    else:
        strips = Strips.of_model(replace(file.model, conditions=None))
        distorted = None if file.model.closed else strips.lowest("distortional")
        if (mode := distorted or strips.lowest("local")) is None:
            raise InputError("it has no member's length; give --length")
        length = _HALF_WAVES * mode.half_wavelength
        source = f"three {mode.kind} half-waves, which may be too short to buckle as a whole"
    length = float(f"{length * units.mm:.4g}")
    return length, [f"the member is {length:g} mm long, {source}; else give --length"]


def _rounded(tables: Tables) -> Tables:
    return dict(json.loads(json.dumps(tables), parse_float=lambda x: float(f"{float(x):.8g}")))


def _toml(tables: Tables) -> Iterator[str]:
    """Numbers, plain text and lists are written in TOML as they are in JSON."""
    for name, content in tables.items():
        for table in content if isinstance(content, list) else [content]:
            yield f"\n[[{name}]]" if isinstance(content, list) else f"\n[{name}]"
            for key, value in table.items():
                if key not in ("nodes", "walls"):
                    yield f"{key} = {json.dumps(value)}"
                    continue
                rows = (value[i : i + _ON_A_LINE] for i in range(0, len(value), _ON_A_LINE))
                yield from (f"{key} = [", *(f"    {json.dumps(row)[1:-1]}," for row in rows), "]")
