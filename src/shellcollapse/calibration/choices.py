"""What a user says of a calibration in words: its kind, its scope and its assumed values."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, get_args

from shellcollapse import _units as units
from shellcollapse.calibration.sample import Sample
from shellcollapse.design.fitted.basis import Base, LoadType, ModeKind
from shellcollapse.errors import InputError, suggest


def choice(flag: str, text: str, literal: Any) -> Any:
    word = text.strip().lower()
    if word not in get_args(literal):
        raise InputError(f"{flag} {text} is not known; {suggest(word, get_args(literal))}")
    return word


def declared(sample: Sample, load: str | None, base: str | None, mode: str | None) -> Sample:
    """Add what the user says of the points, unless it contradicts what a study records."""
    scope = sample.scope
    for flag, key, text, literal in (
        ("--load", "loads", load, LoadType),
        ("--base", "base", base, Base),
        ("--mode", "mode", mode, ModeKind),
    ):
        if text is not None:
            word = choice(flag, text, literal)
            value: Any = (word,) if key == "loads" else word
            if getattr(scope, key) and getattr(scope, key) != value:
                raise InputError(
                    f"{flag} {text} contradicts the study; choose its cases and columns with "
                    "--where, --reference and --critical"
                )
            scope = replace(scope, **{key: value})
    return replace(sample, scope=scope)


def assumptions(texts: Iterable[str]) -> dict[str, float]:
    found = {}
    for text in texts:
        key, _, value = text.partition("=")
        try:
            found[key.strip().lower()] = units.quantity(units.RATIO)(value)
        except InputError:
            raise InputError(f"--assume {text} needs a number, as in v_yield=0.07") from None
    return found
