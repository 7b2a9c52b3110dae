"""The view command."""

from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import ShownUnits
from shellcollapse.errors import AnalysisError, InputError

_OFF_SCREEN = ("vtkOSOpenGLRenderWindow", "vtkEGLRenderWindow")  # VTK's last resorts


def view(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A run's or a study's folder.")],
    case: Annotated[
        int | None, typer.Option(metavar="NUMBER", help="Which case, in a study's folder.")
    ] = None,
    units: ShownUnits = None,
) -> None:
    """Open a 3D window on a stored result."""
    from shellcollapse.report.apart import is_headless
    from shellcollapse.report.views import require_shapes
    from shellcollapse.results.finding import case_folder, is_study, stored_folder
    from shellcollapse.results.result import shown_in
    from shellcollapse.results.store import load_result

    folder = stored_folder(folder)
    if is_study(folder):
        folder = case_folder(folder, case)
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

    plotter = window(shown_in(result, units))
    if plotter.render_window.GetClassName() in _OFF_SCREEN:
        raise no_display
    plotter.show()
