"""The catalogue command."""

from typing import Annotated

import typer

from shellcollapse.cli.options import AsJson


def catalogue(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME]", help="A family or the start of a name: IPE, W12, SHS 100."
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """List the sections that a case can name. Without a name, list their families."""
    from shellcollapse.api.catalogue import families, listing
    from shellcollapse.cli import console
    from shellcollapse.report.terminal.catalogue import show_families, show_sections

    if as_json:
        console.print_json({"sections": [one.summary for one in listing(" ".join(words or ()))]})
    elif words:
        show_sections(listing(" ".join(words)))
    else:
        show_families(families())
