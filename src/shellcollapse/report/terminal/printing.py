"""Text and tables of numbers for the terminal."""

from collections.abc import Container, Iterable, Sequence

from rich import box
from rich.console import Console

_WIDEST = 400


def console(*, stderr: bool = False) -> Console:
    """Return a console on which users' text stays text."""
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, soft_wrap=True)


def print_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], numbers: Container[int]
) -> None:
    """Print a table at its full width, so that a narrow terminal cuts no number short."""
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, padding=(0, 1, 0, 0))
    for index, heading in enumerate(headings):
        table.add_column(heading, justify="right" if index in numbers else "left")
    for row in rows:
        table.add_row(*row)
    out = console()
    out.width = _WIDEST
    out.print(table)
