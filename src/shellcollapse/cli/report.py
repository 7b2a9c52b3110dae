"""The report command."""

from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import Formats, ShownUnits


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A run's or a study's folder.")],
    formats: Formats = None,
    units: ShownUnits = None,
) -> None:
    """Write the pictures and the HTML page of a stored run or study again."""
    from shellcollapse.cli.console import LiveLine, say, warn
    from shellcollapse.results.finding import is_study, stored_folder
    from shellcollapse.results.store import PAGE

    folder = stored_folder(folder)
    if is_study(folder):
        from shellcollapse.calibration.curves import drawn_code_curves
        from shellcollapse.report.study_page import write_study_report

        warn(write_study_report(folder, drawn_code_curves, formats or (), units))
    else:
        from shellcollapse.report.pictures import write_run_report

        with LiveLine() as line:
            line.show("Drawing the pictures", logged=True)
            write_run_report(folder, formats or (), units)
    say(f"Results are in {folder}; open {folder / PAGE}")
