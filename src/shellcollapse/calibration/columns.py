"""Which column of a table is which."""

from dataclasses import dataclass, replace
from typing import Any

from shellcollapse._tables import column_name
from shellcollapse.errors import InputError

_NUMBERS = ("slenderness", "ratio", "strength", "reference", "critical")
_FORMS = (
    {"slenderness", "ratio"},
    {"strength", "reference", "critical"},
    {"slenderness", "strength", "reference"},
    {"ratio", "reference", "critical"},
)


@dataclass(frozen=True)
class Columns:
    """Headings of a table. `accept` lists the values of `status` that mean a peak was passed.

    The `predictions` are in the terms of `strength`, or else of `ratio`.
    """

    slenderness: str | None = None
    ratio: str | None = None
    strength: str | None = None
    reference: str | None = None
    critical: str | None = None
    group: str | None = None
    status: str | None = None
    name: str | None = None
    predictions: tuple[str, ...] = ()
    accept: tuple[str, ...] = ("collapsed",)

    def spelled(self) -> "Columns":
        """Return them as a sheet names its columns."""
        named = {key: getattr(self, key) for key in (*_NUMBERS, "group", "status", "name")}
        return Columns(
            **{key: column_name(text) if text else None for key, text in named.items()},
            predictions=tuple(map(column_name, self.predictions)),
            accept=tuple(word.strip().casefold() for word in self.accept),
        )

    def numbers(self) -> dict[str, str]:
        """Return the headings that give the points, by their role."""
        return {key: getattr(self, key) for key in _NUMBERS if getattr(self, key)}

    def completed(self, headings: list[str]) -> "Columns":
        """Take a column that is not named from a heading that is its role, and check the set."""
        given = self.numbers().keys()
        for form in _FORMS:
            if given <= form and form - given <= set(headings):
                found: dict[str, Any] = {key: key for key in form - given}
                status = self.status or ("status" if "status" in headings else None)
                return replace(self, status=status, **found)
        raise InputError(
            "needs either --slenderness and --ratio, or --strength and --reference with one of "
            f"--critical and --slenderness; its columns are {', '.join(filter(None, headings))}"
        )
