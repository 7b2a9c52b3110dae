"""A case as a deck for another solver."""

from pathlib import Path

from shellcollapse.analyses.export import export_job
from shellcollapse.api.arguments import Overrides, Source, origin_of
from shellcollapse.api.loading import load_case
from shellcollapse.decks import abaqus, calculix
from shellcollapse.errors import InputError, suggest
from shellcollapse.report.labels import title
from shellcollapse.results.export import ExportResult
from shellcollapse.results.files import claim_files

_DECKS = {"abaqus": abaqus.deck, "calculix": calculix.deck}


def run_export(
    case: Source,
    file: str | Path,
    overrides: Overrides = None,
    *,
    solver: str = "abaqus",
    overwrite: bool = False,
) -> ExportResult:
    """Write a case's imperfect model as a deck, NAME.inp. Check the result's `warnings`."""
    read, file = load_case(case, overrides), Path(file)
    if solver not in _DECKS:
        raise InputError(f"solver = {solver!r} is not known; {suggest(solver, _DECKS)}")
    if file.suffix != ".inp":
        raise InputError(f"{file} must end in .inp, as both solvers ask; name it like beam.inp")
    claim_files([file], overwrite=overwrite)
    try:
        job, notices = export_job(read.request())
        text = "\n".join(_DECKS[solver](job, title(read.model_dump()))) + "\n"
    except InputError as error:
        raise InputError(f"{origin_of(case)}: {error}") from None
    if solver == "calculix":
        notices += calculix.warnings(job)
    file.write_text(text, encoding="ascii")
    return ExportResult(file, tuple(notices))
