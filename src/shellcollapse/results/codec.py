"""Frozen dataclasses to JSON values and back, by their annotations alone.

A field is a key of the same name, less any trailing underscore. Reading skips a key that has no
field, and gives a field that has no key its default, so a new field needs only a default for old
files to open.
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

_Reader = Callable[[Any], object]
_FORMS: dict[object, type | UnionType] = {
    float: int | float,
    int: int | float,
    bool: bool,
    NoneType: NoneType,
    Any: object,
}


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
            stored[name.removesuffix("_")] = _plain(value)
    return stored


def from_json(kind: type[_T], stored: Mapping[str, object]) -> _T:
    """Raises TypeError, KeyError or ValueError if the values do not fit."""
    values = {
        name: read(stored if mark == "inline" else stored[name.removesuffix("_")])
        for name, read, mark in _fields(kind)
        if mark == "inline" or name.removesuffix("_") in stored
    }
    return kind(**values)


def _find_fields(kind: Any) -> list[tuple[str, _Reader, str]]:
    """Return the name, the reader and the mark of each field."""
    hints, found = get_type_hints(kind, include_extras=True), []
    for field in dataclasses.fields(kind):
        hint = hints[field.name]
        hint, mark = get_args(hint) if get_origin(hint) is Annotated else (hint, "")
        found.append((field.name, _reader(hint), mark))
    return found


_fields: Callable[[type], list[tuple[str, _Reader, str]]] = functools.cache(_find_fields)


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


def _reader(hint: Any) -> _Reader:
    """Return a function that makes a value of this type, or of the first of a union that fits."""
    union = get_origin(hint) in (Union, UnionType)
    choices = [_choice(one) for one in (get_args(hint) if union else [hint])]

    def read(value: object) -> object:
        for form, convert in choices:
            if isinstance(value, form):
                return value if convert is None else convert(value)
        if value in ("inf", "-inf") and float in (hint, *get_args(hint)):
            return float(value)
        raise TypeError(f"{value!r:.40} is not of the type {hint}")

    return read


def _choice(hint: Any) -> tuple[type | UnionType, _Reader | None]:
    """Return the form that a type takes in JSON, and what converts it. Any word fits a Literal."""
    origin, parts = get_origin(hint), get_args(hint)
    if origin is tuple and parts[-1] is ...:
        each = _reader(parts[0])
        return list | tuple, lambda value: tuple(map(each, value))
    if origin is tuple:
        reads = list(map(_reader, parts))
        return list | tuple, lambda value: tuple(f(x) for f, x in zip(reads, value, strict=True))
    if origin is Mapping:
        each = _reader(parts[1])
        return dict, lambda value: {key: each(one) for key, one in value.items()}
    if isinstance(hint, type) and issubclass(hint, Enum):
        return str, lambda name: hint[name]
    if isinstance(hint, type) and dataclasses.is_dataclass(hint):
        return dict, functools.partial(from_json, hint)
    return _FORMS.get(hint, str), None
