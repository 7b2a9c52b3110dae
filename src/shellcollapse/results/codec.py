"""Frozen dataclasses to JSON values and back, by their annotations alone.

A field is a key of the same name. Reading skips a key that has no field, and gives a field that
has no key its default, so a new field needs only a default for old files to open.
"""

import dataclasses
import functools
import math
from collections.abc import Callable, Mapping
from enum import Enum
from types import NoneType, UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin, get_type_hints

import numpy as np

_T = TypeVar("_T")
Omitted = Annotated[_T | None, "omitted"]  # None leaves the key out; its default must be None
Inline = Annotated[_T, "inline"]  # a dataclass whose keys stand among its parent's
Unwritten = Annotated[_T, "unwritten"]  # for tables and pictures alone


class Summarised:
    """A dataclass that is a whole JSON object."""

    @property
    def summary(self) -> dict[str, Any]:
        return to_json(self)


def to_json(record: object) -> dict[str, Any]:
    """Return plain values. JSON has no infinity, so that becomes the text "inf" or "-inf"."""
    stored: dict[str, Any] = {}
    for name, _, mark in _fields(type(record)):
        value = getattr(record, name)
        if mark == "inline":
            stored |= {} if value is None else to_json(value)
        elif not mark or (mark == "omitted" and value is not None):
            stored[name] = _plain(value)
    return stored


def from_json(kind: type[_T], stored: Mapping[str, object]) -> _T:
    """Raises TypeError, KeyError or ValueError if the values do not fit."""
    values = {
        name: _typed(hint, stored if mark == "inline" else stored[name])
        for name, hint, mark in _fields(kind)
        if mark == "inline" or name in stored
    }
    return kind(**values)


def _read_fields(kind: Any) -> list[tuple[str, object, str]]:
    """Return the name, the type and the mark of each field."""
    hints, found = get_type_hints(kind, include_extras=True), []
    for field in dataclasses.fields(kind):
        hint = hints[field.name]
        hint, mark = get_args(hint) if get_origin(hint) is Annotated else (hint, "")
        found.append((field.name, hint, mark))
    return found


_fields: Callable[[type], list[tuple[str, object, str]]] = functools.cache(_read_fields)


def _plain(value: object) -> object:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, Enum):
        return value.name
    if dataclasses.is_dataclass(value):
        return to_json(value)
    if isinstance(value, Mapping):
        return {key: _plain(one) for key, one in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(one) for one in value]
    return str(value) if isinstance(value, float) and math.isinf(value) else value


def _typed(hint: Any, value: Any) -> object:
    if hint is Any or hint is object:
        return value
    if hint is float and value in ("inf", "-inf"):
        return float(value)
    origin, parts = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return _typed(next((one for one in parts if _fits(one, value)), parts[0]), value)
    if not _fits(hint, value):
        raise TypeError(f"{value!r:.40} is not of the type {hint}")
    if origin is tuple:
        hints = parts[:1] * len(value) if parts[-1] is ... else parts
        return tuple(_typed(*pair) for pair in zip(hints, value, strict=True))
    if origin is Mapping:
        return {key: _typed(parts[1], one) for key, one in value.items()}
    if isinstance(hint, type) and issubclass(hint, Enum):
        return hint[value]
    return from_json(hint, value) if isinstance(value, Mapping) else value


def _fits(hint: Any, value: object) -> bool:
    """Whether a JSON value has the form that a type takes. Any word passes for a Literal."""
    if value is None or hint is NoneType:
        return value is None and hint is NoneType
    if hint in (float, int, bool):
        return isinstance(value, int | float)
    if get_origin(hint) is tuple:
        return isinstance(value, list | tuple)
    if get_origin(hint) is Mapping or (
        dataclasses.is_dataclass(hint) and not issubclass(hint, Enum)  # type: ignore[arg-type]
    ):
        return isinstance(value, Mapping)
    return isinstance(value, str)
