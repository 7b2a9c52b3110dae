"""A study's cases: each listed case, at each point of the grid, with each sample."""

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from shellcollapse import _units as units
from shellcollapse._tables import read_sheet
from shellcollapse.api.loading import check_mesh
from shellcollapse.cases.fields import Table
from shellcollapse.cases.load_table import LoadTable
from shellcollapse.cases.material_table import MaterialTable
from shellcollapse.cases.member_table import MemberTable
from shellcollapse.cases.reading import check_part, lowered, parse_value, read_toml
from shellcollapse.cases.schema import Case
from shellcollapse.cases.section_tables import SHAPES
from shellcollapse.cases.shell_tables import ImperfectionTable, MeshTable
from shellcollapse.cases.study_tables import MOST_CASES, StudyTables
from shellcollapse.errors import InputError

_MOST_ERRORS = 10
_KEYED_TABLES: list[tuple[str, type[Table]]] = [
    *(("section", kind) for kind in SHAPES.values()),
    ("material", MaterialTable),
    ("member", MemberTable),
    ("mesh", MeshTable),
    ("imperfection", ImperfectionTable),
    ("load", LoadTable),
]
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


@dataclass(frozen=True)
class Entry:
    """A case before it is checked. `labels` are the user's own columns, such as a name."""

    number: int
    origin: str
    changes: Mapping[str, Any]
    labels: Mapping[str, Any]


class Plan:
    """Cases are made as they are asked for, so that a large study takes little memory."""

    def __init__(
        self, source: str | Path | Mapping[str, Any], overrides: Mapping[str, Any]
    ) -> None:
        self._origin, self._folder, given = _read(source)
        own = set(StudyTables.model_fields)
        settings = {k: v for k, v in overrides.items() if k.lower().partition(".")[0] in own}
        self._overrides = {k: v for k, v in overrides.items() if k not in settings}
        self._base = {k: v for k, v in given.items() if k not in own}
        tables = {k: v for k, v in given.items() if k in own}
        self.tables = check_part(StudyTables, tables, settings, self._origin, self._folder)
        self.title = str(self._overrides.get("title", self._base.get("title", "")))
        self._listed = self._listed_cases()
        self._samples = self._draw()
        self._check_size_and_keys()

    @property
    def varied(self) -> list[str]:
        listed = dict.fromkeys(key for _, row in self._listed for key in row if _is_key(key))
        return [*listed, *self.tables.vary, *self.tables.sample]

    def __len__(self) -> int:
        return self._count()

    def _count(self) -> int:
        """Unlike len, this can return the size of a grid that is far past the limit."""
        grid = math.prod(map(len, self.tables.vary.values()))
        return len(self._listed) * grid * len(self._samples)

    def __iter__(self) -> Iterator[Entry]:
        vary = self.tables.vary
        combinations = (
            (origin, row, values, sample)
            for origin, row in self._listed
            for values in itertools.product(*vary.values())
            for sample in self._samples
        )
        for number, (origin, row, values, sample) in enumerate(combinations, start=1):
            changes = {key: value for key, value in row.items() if _is_key(key)}
            changes |= dict(zip(vary, values, strict=True)) | sample
            yield Entry(number, origin, changes, {k: v for k, v in row.items() if not _is_key(k)})

    def case(self, entry: Entry) -> Case:
        varied = ", ".join(f"{key} = {value}" for key, value in entry.changes.items())
        origin = f"{entry.origin}, case {entry.number}" + f" ({varied[:200]})" * bool(varied)
        return check_part(
            Case,
            self._base,
            self._overrides | dict(entry.changes),
            origin,
            self._folder,
            check_mesh,
        )

    def checked(self) -> Iterator[tuple[Entry, Case]]:
        """Yield the good cases, then raise one error that lists the first few bad ones."""
        errors: list[str] = []
        for entry in self:
            try:
                case = self.case(entry)
            except InputError as error:
                errors.append(str(error).splitlines()[0])
                if len(errors) == _MOST_ERRORS:
                    break
            else:
                yield entry, case
        if errors:
            raise InputError("\n".join([*errors, "No case was run."]))

    def _listed_cases(self) -> list[tuple[str, dict[str, Any]]]:
        if self.tables.study.table is None:
            names = {name for row in self.tables.cases for name in row if not _is_key(name)}
            self._check_labels(self._origin, names)
            return [(self._origin, row) for row in self.tables.cases or [{}]]
        path = Path(self.tables.study.table)
        sheet = read_sheet(path, _is_header, "case keys such as section.angle")
        self._check_labels(path, [name for name in sheet.names if name and not _is_key(name)])
        rows: list[dict[str, Any]] = [{} for _ in sheet.row_numbers]
        for name, unit in zip(sheet.names, sheet.units, strict=True):
            for row, cell in zip(rows, sheet.cells(name) if name else (), strict=False):
                if cell:
                    row[name] = _cell_value(name, cell, unit) if _is_key(name) else cell
        return [(f"{path}, row {n}", row) for n, row in zip(sheet.row_numbers, rows, strict=True)]

    @staticmethod
    def _check_labels(origin: object, names: Iterable[str]) -> None:
        """A key without its table, such as angle, must not pass for a label and change nothing."""
        known = {f"{table}.{key}" for table, kind in _KEYED_TABLES for key in kind.model_fields}
        for name in names:
            plain = re.sub(r"[\s_/:-]+", "_", name)
            for key in sorted(known):
                if plain in (key.replace(".", "_"), key.partition(".")[2]) and len(plain) > 1:
                    raise InputError(
                        f"{origin}: {name} would be kept as a label and change nothing; call it "
                        f"{key} to set that key, or give it another name"
                    )

    def _draw(self) -> list[dict[str, float]]:
        """Each key has a stream of its own, so more random samples keep the earlier ones."""
        settings, columns = self.tables.study, {}
        count = settings.samples or 1
        for key, distribution in self.tables.sample.items():
            rng = np.random.default_rng([settings.seed, *key.encode()])
            shares = rng.random(count)
            if settings.method == "latin_hypercube":
                shares = (rng.permutation(count) + shares) / count
            columns[key] = [float(f"{value:.9g}") for value in distribution.quantiles(shares)]
        return [{key: column[i] for key, column in columns.items()} for i in range(count)]

    def _check_size_and_keys(self) -> None:
        count = self._count()
        if count > MOST_CASES:
            raise InputError(
                f"{self._origin} makes {count:,} cases and the limit is {MOST_CASES:,}; split it"
            )
        keys = [*self.varied, *(key.lower() for key in self._overrides)]
        for key in keys:
            if keys.count(key) > 1:
                raise InputError(
                    f"{self._origin}: {key} is set in more than one of the cases, [vary], [sample] "
                    "and --set; keep one"
                )


def _read(source: str | Path | Mapping[str, Any]) -> tuple[str, Path, dict[str, Any]]:
    if isinstance(source, Mapping):
        return "study", Path(), lowered(source)
    path = Path(source)
    if path.suffix.lower() in _TABLE_SUFFIXES:
        return str(path), path.parent, {"study": {"table": path.name}}
    given = read_toml(path)
    try:
        return str(path), path.parent, lowered(given)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _is_key(name: str) -> bool:
    """Any dotted name is taken for a key, so that a misspelt one is refused and not ignored."""
    return name in Case.model_fields or "." in name.rstrip(".")


def _is_header(names: list[str]) -> bool:
    """Under the wrong separator, a header is one long name."""
    keys = [name for name in names if name.partition(".")[0] in Case.model_fields and "." in name]
    return bool(keys) and not any(set(name) & set(";\t,| ") for name in keys)


def _cell_value(key: str, cell: str, unit: str) -> Any:
    if key == "title":
        return cell
    return (
        f"{cell} {unit}" if unit not in ("", "-") and units.is_number(cell) else parse_value(cell)
    )
