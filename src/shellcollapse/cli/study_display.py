"""What the terminal shows of a study."""

import time
from collections.abc import Mapping
from datetime import timedelta
from pathlib import Path
from typing import Any

from shellcollapse.cli.console import LiveLine, console, say, warn
from shellcollapse.cli.tables import print_table
from shellcollapse.report.numbers import cell, strength_cell
from shellcollapse.results.study import load_study
from shellcollapse.results.wording import load_text
from shellcollapse.studies.driver import Driver, StudyProgress
from shellcollapse.studies.plan import Plan

_MOST_ROWS = 50


class LiveStudy(LiveLine, StudyProgress):
    """A line for each case that finishes, with the time that the rest will take at this pace."""

    def begin(self, total: int, to_run: int) -> None:
        self._done, self._start = 0, time.monotonic()
        self._total, self._threads, self._idle = to_run, 1, False
        say(f"{to_run:,} of {total:,} cases to run")
        self.show("Starting the workers; the first run after installing compiles the solver")

    def threads(self, count: int) -> None:
        if not count and not self._idle:
            say("The cluster has no workers; waiting for one")
        self._idle = not count
        if not self._done:
            self._threads = max(count, 1)

    def finished(self, number: int, row: Mapping[str, Any]) -> None:
        self._done += 1
        if self._done <= self._threads:  # the first cases also waited for the workers to start
            self._start, remaining = time.monotonic(), ""
        else:
            pace = (time.monotonic() - self._start) / (self._done - self._threads)
            remaining = f", {timedelta(seconds=round(pace * (self._total - self._done)))} remaining"
        found = load_text(row["strength"], row["measure"]) if row.get("strength") else row["reason"]
        text = f"{self._done}/{self._total}{remaining}. Case {number} {row['status']}: {found}"
        self.show(text, logged=True)


def show_study(driver: Driver, plan: Plan, folder: Path, *, table: bool) -> None:
    if table and 0 < driver.counts.total() <= _MOST_ROWS:
        results, varied = load_study(folder), plan.varied[:4]
        rows = [
            [
                str(number),
                *(cell(row[key])[:30] for key in varied),
                row["status"],
                strength_cell(row) or "-",
            ]
            for number, row in results.iterrows()
        ]
        print_table(["Case", *varied, "Status", "Strength"], rows, numbers=range(len(varied) + 1))
    if table:
        console().print(
            ", ".join(f"{count} {status}" for status, count in driver.counts.most_common())
        )
    notices = {
        "did not finish as asked; see the reason column": driver.unfinished,
        "have warnings; see that column": driver.warned,
    }
    warn(f"{count} of {len(plan)} cases {what}" for what, count in notices.items() if count)
