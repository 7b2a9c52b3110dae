"""The design command."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import (
    AsJson,
    CaseFile,
    Formats,
    Overrides,
    Overwrite,
    require_out,
)
from shellcollapse.errors import InputError


def design(
    case_file: CaseFile,
    method: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help='Show this method and its working; "all" for every one.'),
    ] = None,
    curve: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also apply this curve from calibrate.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Folder for the effective section and the N-M diagram."),
    ] = None,
    overrides: Overrides = None,
    overwrite: Overwrite = False,
    formats: Formats = None,
    as_json: AsJson = False,
) -> None:
    """Give the resistances of the design codes, with their working and without a shell run."""
    from shellcollapse.cases.reading import load_part, parse_overrides
    from shellcollapse.cli import console
    from shellcollapse.cli import design_display as display
    from shellcollapse.cli.design_case import CodeCase
    from shellcollapse.design import methods
    from shellcollapse.design.critical_loads import CriticalLoads
    from shellcollapse.report.labels import title

    require_out(formats, out)
    saved = {"design.curve": str(curve.resolve())} if curve else {}
    case = load_part(CodeCase, case_file, parse_overrides(overrides) | saved)
    try:
        names = methods.checked_names(",".join(method).split(",")) if method else None
    except InputError as error:
        raise InputError(f"--method {error}") from None
    member, options, heading = case.build(), case.design.options(), title(case.model_dump())
    critical = CriticalLoads(member)
    found = methods.resistances(member, options, names or case.design.methods, critical)
    overview, warnings = (
        asdict(methods.overview(member, options, critical)),
        case.warnings() + display.notes(found),
    )
    if out is not None:
        from shellcollapse.cli.design_files import write_files

        warnings += write_files(
            out, member, options, critical, found, heading, formats or (), overwrite=overwrite
        )
    if as_json:
        answers = {name: resistance.to_json() for name, resistance in found.items()}
        print(
            json.dumps({"resistances": answers, **overview, "warnings": warnings}, allow_nan=False)
        )
    else:
        display.show_design(
            heading, found, overview, all_working=bool(names or case.design.methods)
        )
    console.warn(warnings)
    if out is not None:
        console.say(f"Pictures are in {out}")
    if all(resistance.actions is None for resistance in found.values()):
        raise typer.Exit(1)
