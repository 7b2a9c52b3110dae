"""The export command."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import CaseFile, Overrides, Overwrite


class Solver(StrEnum):
    ABAQUS = "abaqus"
    CALCULIX = "calculix"


def export(
    case_file: CaseFile,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The deck to write, NAME.inp.")],
    solver: Annotated[
        Solver, typer.Option(case_sensitive=False, help="The program that will read it.")
    ] = Solver.ABAQUS,
    overrides: Overrides = None,
    overwrite: Overwrite = False,
) -> None:
    """Write the imperfect model as a deck for Abaqus or CalculiX."""
    from shellcollapse.api.export import run_export
    from shellcollapse.cases.reading import parse_overrides
    from shellcollapse.cli.console import say, warn

    changes = parse_overrides(overrides)
    warn(run_export(case_file, file, changes, solver=solver, overwrite=overwrite).warnings)
    say(f"The deck is in {file}; its first lines say how to read the results.")
