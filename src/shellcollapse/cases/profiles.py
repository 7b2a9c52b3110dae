"""What the section and historical commands read: one section, or a list of profiles."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from pydantic import model_validator

from shellcollapse.cases.material_table import MaterialTable
from shellcollapse.cases.member_table import MemberTable
from shellcollapse.cases.partial import WithHoles
from shellcollapse.cases.reading import load_part, lowered, read_toml
from shellcollapse.errors import InputError

_MOST_PROFILES = 2000


class PropertiesCase(WithHoles):
    material: MaterialTable | None = None

    @model_validator(mode="after")
    def _grade_holds(self) -> Self:
        if self.material:
            self.require_grade_to_hold(self.material)
        return self


class ProfileCase(PropertiesCase):
    material: MaterialTable
    member: MemberTable | None = None


def load_profiles(path: Path, overrides: Mapping[str, Any]) -> list[tuple[str, ProfileCase]]:
    """Return the named cases in a case file, or in one with [[profile]] tables.

    Each such table holds keys of [section], which replace the file's, and perhaps a name.
    That is a label where there is a shape, and otherwise names a section of the catalogue.
    """
    data = {key.strip().lower(): value for key, value in read_toml(path).items()}
    entries = data.pop("profile", None)
    if entries is None:
        case = load_part(ProfileCase, path, overrides)
        return [(case.title or path.stem, case)]
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise InputError(f"{path}: profile must be a list of tables; write [[profile]] above each")
    if not 1 <= len(entries) <= _MOST_PROFILES:
        raise InputError(f"{path}: profile has {len(entries)} entries; give 1 to {_MOST_PROFILES}")
    found, common = [], lowered(data.get("section"))
    shaped = "section.shape" in overrides or (isinstance(common, dict) and "shape" in common)
    for number, entry in enumerate(entries, start=1):
        keys = {f"section.{key.strip().lower()}": value for key, value in entry.items()}
        name = str(keys.get("section.name", f"profile {number}"))
        if shaped or "section.shape" in keys:
            keys.pop("section.name", None)
        try:
            found.append((name, load_part(ProfileCase, data, keys | dict(overrides))))
        except InputError as error:
            lines = (line.removeprefix("case: ") for line in str(error).splitlines())
            raise InputError("\n".join(f"{path}, {name}: {line}" for line in lines)) from None
    return found
