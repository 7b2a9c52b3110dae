"""Between the texts in the form and the tables of a case."""

import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

import tomlkit

from shellcollapse.cases.reading import lowered, parse_value
from shellcollapse.errors import InputError, suggest
from shellcollapse.serve.form import Group, Key, as_text, case_form

Entries = dict[str, list[dict[str, str]]]
"""The texts of each group, by its name. A table that is not repeated has one entry."""

_MOST_LETTERS = 50_000


def tables_of(entries: Entries, folder: Path) -> dict[str, Any]:
    """Return the tables of a case. Only the form's keys pass, so no file's name goes unchecked."""
    groups = {group.name: group for group in case_form()}
    for name in entries.keys() - groups.keys():
        raise InputError(f"{name[:60]!r} is not a table of a case")
    tables: dict[str, Any] = {}
    for name, group in groups.items():
        given = entries.get(name, [])
        if len(given) > (group.most or 1):
            raise InputError(f"{name} has too many entries; the limit is {group.most or 1}")
        filled = [
            _table(group, texts, f"{name}.{number}" if len(given) > 1 else name, folder)
            for number, texts in enumerate(given or [{}] * (not group.most), start=1)
        ]
        if not name:
            tables |= filled[0]
        elif group.most and filled:
            tables[name] = filled
        elif any(filled) or group.required:  # an empty one has its missing keys named
            tables[name] = filled[0]
    return tables


def case_text(tables: Mapping[str, Any]) -> str:
    return tomlkit.dumps({name: table for name, table in tables.items() if table != {}})


def entries_of(tables: Mapping[str, Any]) -> Entries:
    """Return the texts for the tables of a case file. What the form cannot hold is an error."""
    rest = lowered(tables)
    top, *groups = case_form()
    entries = {}
    for group in groups:
        given = rest.pop(group.name, [])
        listed = given if isinstance(given, list) else [given]
        if not all(isinstance(one, dict) for one in listed) or len(listed) > (group.most or 1):
            raise InputError(f"{group.name} must be a table, or at most {group.most or 1} of them")
        if given == [] and group.name in tables and group.name == "imperfection":
            listed = [{"mode": "none"}]  # as no entry at all would ask for the default ones
        entries[group.name] = [_texts(group, table) for table in listed]
    return {"": [_texts(top, rest)], **entries}


def inside(folder: Path, name: str) -> Path:
    """Return a file in the folder or below it, which no link may lead out of."""
    spelt = PureWindowsPath(name)  # which knows both kinds of slash, drives and network shares
    try:
        if not spelt.anchor and ".." not in spelt.parts:
            file = (folder / name).resolve()
            if file.is_relative_to(folder.resolve()) and file.is_file():
                return file
    except (OSError, RuntimeError, ValueError):  # too long a name, or a loop of links
        pass
    raise InputError("is not a file in this page's folder; copy it there and give its name alone")


def _known(group: Group, name: str, place: str) -> Key:
    if key := group.key(name):
        return key
    remedy = suggest(name[:60], (key.name for key in group.keys))
    raise InputError(f"{_dotted(place, name[:60])} is not a key of a single case; {remedy}")


def _dotted(place: str, name: str) -> str:
    return f"{place}.{name}".lstrip(".")


def _texts(group: Group, table: Mapping[str, Any]) -> dict[str, str]:
    return {_known(group, name, group.name).name: as_text(value) for name, value in table.items()}


def _table(group: Group, texts: Mapping[str, str], place: str, folder: Path) -> dict[str, Any]:
    table = {}
    for name, text in texts.items():
        key = _known(group, name, place)
        try:
            if text.strip():
                table[name] = _value(key, re.sub(r"\s", " ", text.strip()), folder)
        except InputError as error:
            raise InputError(f"{_dotted(place, name)} {error}") from None
    return table


def _value(key: Key, text: str, folder: Path) -> Any:
    if len(text) > _MOST_LETTERS:
        raise InputError(f"is too long; the limit is {_MOST_LETTERS:,} characters")
    if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in text):
        raise InputError("holds a control character; type it again")
    if key.is_file:
        inside(folder, text)
    if key.verbatim or key.is_file:
        return text
    if not key.takes_list:
        return parse_value(text)
    if text.startswith(("[", "{")):
        value = parse_value(text)
        return value if isinstance(value, list) else parse_value(f"[{text}]")
    if re.search(r"\d,\d", text):
        raise InputError("is ambiguous; put a space after each comma of a list, or a decimal point")
    items = [parse_value(item.strip()) for item in re.split("[,;]", text) if item.strip()]
    return items[0] if len(items) == 1 and not key.only_list else items
