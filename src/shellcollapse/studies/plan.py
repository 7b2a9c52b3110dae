"""A study's cases: each listed case, at each point of the grid, with each sample."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from shellcollapse.api.loading import check_mesh
from shellcollapse.cases.reading import check_part, lowered, read_toml
from shellcollapse.cases.schema import Case
from shellcollapse.cases.study_tables import MOST_CASES, StudyTables
from shellcollapse.errors import InputError
from shellcollapse.studies.headings import check_labels, is_key
from shellcollapse.studies.listed import Listed, read_cases
from shellcollapse.studies.tested import TEST, is_strength, tested_strength

_MOST_ERRORS = 10
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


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
        self._listed, self.notices = self._listed_cases()
        names = dict.fromkeys(name for row in self._listed for name in row.values)
        self.varied = [*filter(is_key, names), *self.tables.vary, *self.tables.sample]
        check_labels(self.tables.study.table or self._origin, names, self.varied, self._base)
        self.has_tests = any(is_strength(row.values.get(TEST)) for row in self._listed)
        """A column named test that holds only names stays a label."""
        self._samples = self._draw()
        self._check_size_and_keys()

    def __len__(self) -> int:
        return self._count()

    def _count(self) -> int:
        """Unlike len, this can return the size of a grid that is far past the limit."""
        grid = math.prod(map(len, self.tables.vary.values()))
        return len(self._listed) * grid * len(self._samples)

    def __iter__(self) -> Iterator[Entry]:
        vary = self.tables.vary
        combinations = (
            (row.origin, row.values, values, sample)
            for row in self._listed
            for values in itertools.product(*vary.values())
            for sample in self._samples
        )
        for number, (origin, row, values, sample) in enumerate(combinations, start=1):
            changes = {key: value for key, value in row.items() if is_key(key)}
            changes |= dict(zip(vary, values, strict=True)) | sample
            yield Entry(number, origin, changes, {k: v for k, v in row.items() if not is_key(k)})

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

    def test(self, entry: Entry, case: Case) -> float | None:
        """Return a case's tested strength, in its measure."""
        if not self.has_tests or entry.labels.get(TEST, "-") in ("-", "n/a", "N/A"):
            return None
        try:
            return tested_strength(entry.labels[TEST], case.build())
        except InputError as error:
            raise InputError(f"{entry.origin}, case {entry.number}: {error}") from None

    def checked(self) -> Iterator[tuple[Entry, Case]]:
        """Yield the good cases, then raise one error that lists the first few bad ones."""
        errors: list[str] = []
        for entry in self:
            try:
                case = self.case(entry)
                self.test(entry, case)
            except InputError as error:
                errors.append(str(error).splitlines()[0])
                if len(errors) == _MOST_ERRORS:
                    break
            else:
                yield entry, case
        if errors:
            raise InputError("\n".join([*errors, "No case was run."]))

    def _listed_cases(self) -> tuple[list[Listed], list[str]]:
        if self.tables.study.table is None:
            return [Listed(self._origin, row) for row in self.tables.cases or [{}]], []
        rows, notices = read_cases(Path(self.tables.study.table))
        if not rows:
            raise InputError(f"{notices[-1]}; the table has no other case")
        return rows, notices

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
        keys = [key.lower().replace(".1.", ".") for key in (*self.varied, *self._overrides)]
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
