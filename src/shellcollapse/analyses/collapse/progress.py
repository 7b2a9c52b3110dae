"""How a run tells its caller what it is doing."""

from shellcollapse.results.measures import Measure, State


class Progress:
    """Hears how a run is going. This one says nothing."""

    def stage(self, text: str) -> None: ...

    def step(self, state: State, measure: Measure) -> None: ...

    def notice(self, text: str) -> None: ...
