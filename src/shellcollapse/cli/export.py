"""The export command."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import CaseFile, Overrides, Overwrite
from shellcollapse.errors import InputError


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
    from shellcollapse.api.loading import load_case
    from shellcollapse.cases.reading import parse_overrides

    case = load_case(case_file, parse_overrides(overrides))
    if file.suffix != ".inp":
        raise InputError(f"{file} must end in .inp, as both solvers ask; name it like beam.inp")

    from shellcollapse.analyses.export import export_job
    from shellcollapse.cli.console import say, warn
    from shellcollapse.cli.files import claim_files
    from shellcollapse.decks import abaqus, calculix
    from shellcollapse.report.labels import title

    claim_files([file], overwrite=overwrite)
    deck = abaqus.deck if solver is Solver.ABAQUS else calculix.deck
    try:
        job, notices = export_job(case.request())
        text = "\n".join(deck(job, title(case.model_dump()))) + "\n"
    except InputError as error:
        raise InputError(f"{case_file}: {error}") from None
    file.write_text(text, encoding="ascii")
    warn(notices)
    say(f"The deck is in {file}; its first lines say how to read the results.")
