"""The line that shows how a run is going."""

import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager

from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.cli.console import LiveLine, say
from shellcollapse.results.measures import Measure, State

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
