"""What the terminal shows: progress and warnings on standard error, the table on output."""

import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager

from shellcollapse.analyses.collapse.pipeline import Progress
from shellcollapse.cli.console import LiveLine, console, say
from shellcollapse.cli.tables import print_table
from shellcollapse.report.labels import title
from shellcollapse.report.verdict import comparison, details, verdict
from shellcollapse.results.measures import Measure, State
from shellcollapse.results.result import Result

_LOG_SECONDS = 10.0


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ignore a second Ctrl-C while results are being written."""
    before = {name: signal.signal(name, signal.SIG_IGN) for name in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for name, handler in before.items():
            signal.signal(name, handler)


class LiveProgress(LiveLine, Progress):
    """In a log, a line for each stage and every ten seconds."""

    def stage(self, text: str) -> None:
        self._highest, self._logged = 0.0, 0.0
        self.show(text, logged=True)

    def step(self, state: State, measure: Measure) -> None:
        if not state.step:
            return
        load = measure.of(state.loads)
        self._highest = max(self._highest, load)
        text = f"Step {state.step}: {measure.state_text(state)}"
        if load < self._highest:
            text += f", {load / self._highest:.0%} of the largest load"
        due = time.monotonic() > self._logged + _LOG_SECONDS
        if due:
            self._logged = time.monotonic()
        self.show(text, logged=due)

    def notice(self, text: str) -> None:
        say(text)


def show_result(result: Result) -> None:
    out, summary = console(), result.summary
    out.print(title(summary["case"]))
    out.print(verdict(summary), style="bold")
    for line in details(summary):
        out.print(line)
    codes = comparison(summary)
    if codes.rows:
        print_table(codes.headings, codes.rows, numbers=(1, 2))
    for footnote in codes.footnotes:
        out.print(footnote)
