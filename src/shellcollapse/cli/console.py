"""Standard output takes results; standard error takes progress and warnings."""

import json
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Self

from rich.console import Console

from shellcollapse.report.terminal.printing import console

if TYPE_CHECKING:
    from rich.progress import Progress


def say(text: str) -> None:
    console(stderr=True).print(text)


def print_json(summary: Mapping[str, object]) -> None:
    print(json.dumps(summary, allow_nan=False), flush=True)


def warn(notices: Iterable[str]) -> None:
    for notice in notices:
        console(stderr=True).print(f"Warning: {notice}", style="yellow")


class LiveLine:
    """One line of progress that a terminal keeps rewriting. A log gets the texts marked for it."""

    def __init__(self) -> None:
        self._console = console(stderr=True)
        self._bar = _bar(self._console) if self._console.is_terminal else None

    def __enter__(self) -> Self:
        if self._bar is not None:
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.stop()

    def show(self, text: str, *, logged: bool = False) -> None:
        if self._bar is not None:
            self._bar.update(self._bar.task_ids[0], description=text)
        elif logged:
            self._console.print(text)


def _bar(terminal: Console) -> "Progress":
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    bar = Progress(*columns, console=terminal, transient=True, refresh_per_second=4)
    bar.add_task("")
    return bar
