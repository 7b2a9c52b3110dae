"""The calibrate command."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from shellcollapse.cli.options import AsJson, Formats, NoReport, Overwrite


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


_One = str | None
_Many = list[str] | None


def calibrate(
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="A study's folder, or a CSV or xlsx file.")
    ],
    slenderness: Annotated[_One, _option("COLUMN", "The non-dimensional slenderness.")] = None,
    ratio: Annotated[_One, _option("COLUMN", "The strength over the reference strength.")] = None,
    strength: Annotated[_One, _option("COLUMN", "The tested or computed strength.")] = None,
    reference: Annotated[
        _One, _option("COLUMN", "The strength without buckling; in a study, elastic or plastic.")
    ] = None,
    critical: Annotated[
        _One, _option("COLUMN", "The elastic critical load; in a study, such as critical_local.")
    ] = None,
    group: Annotated[_One, _option("COLUMN", "Give the statistics for each of its values.")] = None,
    name: Annotated[_One, _option("COLUMN", "The names of the cases.")] = None,
    status: Annotated[_One, _option("COLUMN", "Says which cases reached a peak.")] = None,
    accept: Annotated[
        _Many, _option("VALUE", "A status that counts; collapsed by default.")
    ] = None,
    prediction: Annotated[_Many, _option("COLUMN", "Assess these predictions too.")] = None,
    curve: Annotated[
        _Many,
        _option("NAME", "Assess a code's curve: a0 to d, local, distortional_beam or _column."),
    ] = None,
    where: Annotated[
        _Many, _option("COLUMN=VALUE", "Use only these rows; also with !=, <, <=, > or >=.")
    ] = None,
    fit: Annotated[str, _option("mean|safe", "Through the points, or below them.")] = "mean",
    unsafe_share: Annotated[
        float, _option("SHARE", "Of the points that a safe bound may lie above, such as 0.05.")
    ] = 0.0,
    assume: Annotated[
        _Many, _option("KEY=VALUE", "Change an assumed variability, as in v_yield=0.07.")
    ] = None,
    load: Annotated[_One, _option("TYPE", "Of a table: bending, compression or both.")] = None,
    base: Annotated[_One, _option("KIND", "A table's reference: elastic or plastic.")] = None,
    mode: Annotated[
        _One, _option("KIND", "A table's critical load: lowest, local, distortional or global.")
    ] = None,
    resamples: Annotated[int, _option("N", "For the bootstrap intervals.")] = 200,
    seed: Annotated[int, _option("N", "Of the bootstrap and the cross-validation.")] = 0,
    out: Annotated[
        Path | None, _option("DIR", "Folder for the files. Default: a new TABLE-curves.")
    ] = None,
    overwrite: Overwrite = False,
    no_report: NoReport = False,
    formats: Formats = None,
    as_json: AsJson = False,
) -> None:
    """Fit design curves to a study or a table of tests, and judge the existing ones."""
    from shellcollapse.calibration import procedure
    from shellcollapse.calibration.columns import Columns
    from shellcollapse.calibration.reading import read_sample
    from shellcollapse.cli import calibrate_files as files
    from shellcollapse.cli import calibrate_flags as flags
    from shellcollapse.cli import console
    from shellcollapse.cli.calibrate_display import show_calibration
    from shellcollapse.report.calibration_tables import unfitted_lines

    roles = (slenderness, ratio, strength, reference, critical, group, status, name)
    columns = Columns(*roles, tuple(prediction or ()), tuple(accept or Columns.accept))
    sample = flags.declared(read_sample(table, columns, where or ()), load, base, mode)
    curves = ",".join(curve).split(",") if curve else None
    if out is not None:
        files.claim(out, overwrite=overwrite)
    found = procedure.calibrate(
        sample,
        fit=flags.choice("--fit", fit, procedure.FitKind),
        unsafe_share=unsafe_share,
        curves=curves,
        assume=flags.assumptions(assume or ()),
        resamples=resamples,
        seed=seed,
    )
    if found.fits and not sample.scope.complete:
        found.warnings.append("design can use these curves only with --load, --base and --mode")
    summary, folder = found.to_json(), out or files.default_folder(table, overwrite=overwrite)
    files.write_curves(folder, found, keep_report=not no_report)
    if as_json:
        print(json.dumps(summary, allow_nan=False))
    else:
        show_calibration(summary)
    console.warn(found.warnings)
    for line in unfitted_lines(summary):
        console.say(line)
    page = "" if no_report else f"; open {files.write_report(folder, found, curves, formats or ())}"
    console.say(f"The files are in {folder}{page}")
    if not found.fits:
        raise typer.Exit(1)
