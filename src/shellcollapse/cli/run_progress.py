"""The line that shows how a run is going."""

import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager

from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.cli.console import LiveLine, say
from shellcollapse.results.measures import Measure, State
from shellcollapse.results.units import Units

_LOG_SECONDS = 10.0
_PAST_THE_PEAK = 0.99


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
    """In a log, a line for each stage, for the peak, and every ten seconds."""

    def __init__(self, units: str | None) -> None:
        super().__init__()
        self._units = Units(units or "si")

    def stage(self, text: str) -> None:
        self._highest, self._logged, self._falling = 0.0, 0.0, False
        self.show(text, logged=True)

    def step(self, state: State, measure: Measure) -> None:
        if not state.step:
            return
        load, was_falling = abs(measure.of(state.loads)), self._falling
        self._highest = max(self._highest, load)
        self._falling = load < (1.0 if was_falling else _PAST_THE_PEAK) * self._highest
        text = f"Step {state.step}: {measure.state_text(state, self._units)}"
        if self._falling:
            peak = measure.text(self._highest, self._units)
            text = f"Peak {peak}; following the falling branch, at {load / self._highest:.0%} of it"
        due = time.monotonic() > self._logged + _LOG_SECONDS or self._falling > was_falling
        if due:
            self._logged = time.monotonic()
        self.show(text, logged=due)

    def notice(self, text: str) -> None:
        say(text)
