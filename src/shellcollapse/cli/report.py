"""The report and view commands."""

from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import Formats
from shellcollapse.errors import AnalysisError, InputError

_OFF_SCREEN = ("vtkOSOpenGLRenderWindow", "vtkEGLRenderWindow")  # VTK's last resorts


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A run's or a study's folder.")],
    formats: Formats = None,
) -> None:
    """Write the pictures and the HTML page of a stored run or study again."""
    from shellcollapse.cli.console import say, warn
    from shellcollapse.results.store import PAGE

    folder = _stored(folder)
    if _is_study(folder):
        from shellcollapse.calibration.curves import drawn_code_curves
        from shellcollapse.report.study_page import write_study_report

        warn(write_study_report(folder, drawn_code_curves, formats or ()))
    else:
        from shellcollapse.report.pictures import write_run_report

        say("Drawing the pictures")
        warn(write_run_report(folder, formats or ()))
    say(f"Results are in {folder}; open {folder / PAGE}")


def view(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A run's or a study's folder.")],
    case: Annotated[
        int | None, typer.Option(metavar="NUMBER", help="Which case, in a study's folder.")
    ] = None,
) -> None:
    """Open a 3D window on a stored result."""
    from shellcollapse.report.apart import is_headless
    from shellcollapse.report.views import require_shapes
    from shellcollapse.results.store import load_result

    folder = _stored(folder)
    if _is_study(folder):
        folder = _case_folder(folder, case)
    elif case is not None:
        raise InputError(f"--case {case} has no effect, as {folder} is not a study; remove it")
    require_shapes(result := load_result(folder))
    no_display = AnalysisError(
        f"there is no display for a window. `shellcollapse report {folder}` writes a page with a "
        "3D view, and ParaView opens frames.pvd"
    )
    if is_headless():
        raise no_display

    from shellcollapse.report.controls import window

    plotter = window(result)
    if plotter.render_window.GetClassName() in _OFF_SCREEN:
        raise no_display
    plotter.show()


def _stored(given: Path) -> Path:
    """Return the folder of a result, which may be named by a file in it."""
    from shellcollapse.results.store import SUMMARY

    folder = given.parent if given.is_file() and given.suffix != ".toml" else given
    if _is_study(folder) or (folder / SUMMARY).exists():
        return folder
    remedy = "name a folder that run or study wrote"
    if (folder / "calibration.json").exists():
        remedy = "calibrate writes its own plots and page, so run that again with --overwrite"
    raise InputError(f"{given} holds no stored run or study; {remedy}")


def _is_study(folder: Path) -> bool:
    from shellcollapse.results.study import MANIFEST

    return (folder / MANIFEST).exists()


def _case_folder(study: Path, number: int | None) -> Path:
    from shellcollapse.results.study import load_study

    rows = load_study(study)
    if number not in rows.index:
        raise InputError(f"{study} is a study; choose a case with --case 1 to {len(rows)}")
    row = rows.loc[number]
    if not isinstance(name := row["folder"], str):
        raise InputError(f"case {number} has no result ({row['reason']}); choose another")
    return study / name
