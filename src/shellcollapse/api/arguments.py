"""The arguments that the public functions share."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from shellcollapse.errors import InputError, suggest
from shellcollapse.results.files import PLOT_FORMATS

Source = str | Path | Mapping[str, Any]
Overrides = Mapping[str, object] | None


def origin_of(source: Source) -> str:
    """Return what an error calls the case."""
    return "case" if isinstance(source, Mapping) else str(source)


def check_formats(formats: Collection[str], out: str | Path | None) -> None:
    if isinstance(formats, str):
        raise InputError(f"formats = {formats!r} must be a list; write [{formats!r}]")
    for name in formats:
        if name not in PLOT_FORMATS:
            raise InputError(f"formats holds {name!r}; {suggest(name, PLOT_FORMATS)}")
        if out is None:
            raise InputError(f"--format {name} has no effect without a folder; add --out DIR")
