"""The historical command."""

import json
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import AsJson, Overrides


class Rules(StrEnum):
    aisi_1961 = "aisi_1961"
    nb_143 = "nb_143"


class Units(StrEnum):
    mm = "mm"
    cm = "cm"
    inch = "in"


def historical(
    files: Annotated[
        list[Path], typer.Argument(metavar="CASE...", help="Case files, or lists of profiles.")
    ],
    rules: Annotated[Rules, typer.Option(case_sensitive=False, help="The code.")] = Rules.aisi_1961,
    units: Annotated[
        Units,
        typer.Option(
            case_sensitive=False, help="Of the table: mm with kN, cm with kgf, or in with lbf."
        ),
    ] = Units.mm,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Tabulate profiles by AISI 1961 or NB-143, for assessing old structures."""
    from shellcollapse.api.historical import tabulate
    from shellcollapse.cases.reading import parse_overrides
    from shellcollapse.cli.console import warn
    from shellcollapse.design.historical import cautions
    from shellcollapse.design.historical.aisi_1961 import EDITIONS
    from shellcollapse.report.historical_tables import profile_tables, warnings_by_profile
    from shellcollapse.report.terminal.printing import console, print_table

    rows = list(tabulate(files, EDITIONS[rules], parse_overrides(overrides)))
    notes = [cautions.HISTORICAL, cautions.BRACED]
    if as_json:
        profiles = [asdict(row) for row in rows]
        print(json.dumps({"rules": rules, "notes": notes, "profiles": profiles}, allow_nan=False))
    else:
        console().print(f"{EDITIONS[rules].name} (historical)\n", style="bold")
        for table in profile_tables(rows, units):
            console().print(table.title)
            print_table(table.headings, table.cells, numbers=table.numbers)
    warn([*notes, *warnings_by_profile(rows)])
