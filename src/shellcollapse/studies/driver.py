"""Running a study: check every case, run those that are not stored, and keep the table current."""

import filecmp
import time
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shellcollapse._threads import usable_cores
from shellcollapse.cases.schema import Case
from shellcollapse.errors import InputError
from shellcollapse.results.drawn import Drawn
from shellcollapse.results.result import flattened
from shellcollapse.results.run import RunRecord
from shellcollapse.results.study import TABLE, load_study
from shellcollapse.results.units import Units
from shellcollapse.results.validation import RATIO, STATISTICS, write_agreements
from shellcollapse.studies import table, validation
from shellcollapse.studies.folder import StudyFolder
from shellcollapse.studies.jobs import Job, make_job, solver_version
from shellcollapse.studies.plan import Entry, Plan
from shellcollapse.studies.tested import SERIES, TEST

if TYPE_CHECKING:
    import pandas

MOST_WORKERS = 256
_TABLE_SECONDS = 20.0


class StudyProgress:
    """Hears how a study is going. This one says nothing."""

    def begin(self, total: int, to_run: int) -> None: ...

    def threads(self, count: int) -> None: ...

    def finished(self, number: int, row: Mapping[str, Any]) -> None: ...


def run_study(
    study: str | Path | Mapping[str, Any],
    out: str | Path,
    overrides: Mapping[str, Any] | None = None,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
) -> "pandas.DataFrame":
    """Run a study's cases that the folder `out` does not hold yet, and return all its results.

    `study` is a study file, a table of cases, or a dictionary laid out like a study file. The
    cases run on `workers` local processes, by default one a core, or on the Dask cluster whose
    scheduler has this address. Check the `status` and `warnings` columns.
    """
    plan = Plan(study, overrides or {})
    for notice in plan.notices:
        warnings.warn(notice, stacklevel=2)
    Driver(plan, Path(out), StudyProgress()).run(workers, scheduler)
    return load_study(out)


class Driver:
    """Checks all of a plan's cases when it is made."""

    def __init__(self, plan: Plan, out: Path, progress: StudyProgress) -> None:
        self._plan, self._folder, self._progress = plan, StudyFolder(out), progress
        self._keys: list[str] = []
        self._varied: list[table.Row] = []
        self._tests: list[float | None] = []
        self._specimens: list[validation.Specimen] = []
        asked = set()
        for entry, case in plan.checked():
            asked.add(case.display_units)
            job = self._job(case)
            self._keys.append(job.key)
            self._varied.append(_analysed(plan.varied, job))
            self._tests.append(plan.test(entry, case))
        self.units = Units.us if asked == {"us"} else Units.si
        self.counts: Counter[str] = Counter()
        """The cases by status, as of the latest table."""
        self.ran = self.unfinished = self.warned = 0

    @property
    def warnings(self) -> list[str]:
        notices = {
            "did not finish as asked; see the reason column": self.unfinished,
            "have warnings; see that column": self.warned,
        }
        counted = [f"{n} of {len(self._plan)} cases {what}" for what, n in notices.items() if n]
        return [*self._plan.notices, *counted, *validation.cautions(self._specimens)]

    def run(self, workers: int | None, scheduler: str | None) -> None:
        if workers is not None and (scheduler or not 1 <= workers <= MOST_WORKERS):
            raise InputError(
                f"workers = {workers} must be 1 to {MOST_WORKERS}, and not given with a scheduler"
            )
        plan, folder = self._plan, self._folder
        with folder.claimed():
            folder.describe(
                title=plan.title,
                varied=plan.varied,
                cases=len(plan),
                units=self.units.value,
                solver=solver_version(),
                figures=[figure.model_dump() for figure in plan.tables.figure],
            )
            limit = plan.tables.study.time_limit
            numbers = {
                key: n for n, key in enumerate(self._keys, 1) if not folder.is_settled(key, limit)
            }
            self._progress.begin(len(plan), len(numbers))
            try:
                if numbers:
                    self._compute(numbers, workers, scheduler)
            except BaseException:
                with suppress(OSError):  # a full disk leaves the last table in place
                    self._write_table()
                raise
            self._write_table()

    def _job(self, case: Case) -> Job:
        settings = self._plan.tables.study
        return make_job(case, settings.frames, settings.time_limit)

    def _compute(
        self, numbers: Mapping[str, int], workers: int | None, scheduler: str | None
    ) -> None:
        from shellcollapse.studies import cluster

        plan, due = self._plan, time.monotonic() + _TABLE_SECONDS
        wanted = (
            entry for entry in plan if numbers.get(self._keys[entry.number - 1]) == entry.number
        )
        jobs = (self._unchanged(entry) for entry in wanted)
        with (
            cluster.connect(scheduler, min(workers or usable_cores(), len(numbers))) as client,
            closing(cluster.run_jobs(client, jobs)) as events,
        ):
            for event in events:
                if isinstance(event, int):
                    self._progress.threads(event)
                    continue
                job, outcome = event
                self._folder.store(job, outcome)
                self.ran += 1
                self._progress.finished(
                    numbers[job.key], self._results(job.key, self._folder.record(job.key))
                )
                if (start := time.monotonic()) > due:
                    with suppress(PermissionError):  # on Windows, while it is open in Excel
                        self._write_table()
                    due = time.monotonic() + max(_TABLE_SECONDS, 50.0 * (time.monotonic() - start))

    def _unchanged(self, entry: Entry) -> Job:
        job = self._job(self._plan.case(entry))
        if job.key != self._keys[entry.number - 1]:
            raise InputError(
                f"a file of case {entry.number} has changed; run the same command again"
            )
        return job

    def _results(self, key: str, record: RunRecord | None) -> table.Row:
        if record is not None:
            inputs = dict(flattened(record.case))
            inputs.pop("title")
            inputs.pop("display_units", None)
            return table.results_of(record) | {"folder": f"cases/{key}"} | inputs
        failure = self._folder.failure(key) or {"status": "pending", "reason": "not run yet"}
        return {"status": failure["status"], "reason": failure["reason"]}

    def _rows(self) -> Iterator[table.Row]:
        """A varied key shows the value that is analysed, in mm and MPa."""
        self.counts.clear()
        self.unfinished = self.warned = 0
        self._specimens.clear()
        for entry, key, varied in zip(self._plan, self._keys, self._varied, strict=True):
            record = self._folder.record(key)
            results = self._results(key, record)
            self.counts[results["status"]] += 1
            self.unfinished += results["status"] != "collapsed" or bool(results["reason"])
            self.warned += bool(results.get("warnings"))
            labels = {
                f"label_{name}" if name != "name" else name: text
                for name, text in entry.labels.items()
            }
            row = {"case": entry.number} | labels | dict(entry.changes) | results | varied
            yield row | self._tested(entry, record)

    def _tested(self, entry: Entry, record: RunRecord | None) -> table.Row:
        if (test := self._tests[entry.number - 1]) is None:
            return {}
        series, ratios = str(entry.labels.get(SERIES, "")), validation.ratios_of(test, record)
        self._specimens.append(validation.Specimen(entry.number, series, ratios))
        return {SERIES: series, TEST: test} | {RATIO + name: r for name, r in ratios.items()}

    def _write_table(self) -> None:
        with self._folder.replacing(TABLE) as file:
            first = ["case", "name", *[SERIES] * self._plan.has_tests, *self._plan.varied]
            table.write_table(file, first, self._rows)
            old = self._folder.path / TABLE
            if not (old.exists() and filecmp.cmp(file, old, shallow=False)):
                Drawn(self._folder.path).remove()  # the report shows other numbers
        if self._specimens:
            with self._folder.replacing(STATISTICS) as file:
                write_agreements(file, validation.agreements(self._specimens))
        else:
            (self._folder.path / STATISTICS).unlink(missing_ok=True)


def _analysed(varied: list[str], job: Job) -> table.Row:
    """Return the values that a case's varied keys came to. A lone [[force]] is also force.1."""
    values = dict(flattened(job.case))
    found = {key: values.get(key, values.get(key.replace(".1.", "."))) for key in varied}
    return {
        key: value[0] if isinstance(value, list) and len(value) == 1 else value
        for key, value in found.items()
        if value is not None and key != "title"
    }
