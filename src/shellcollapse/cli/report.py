"""The report command."""

from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import Formats


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A run's or a study's folder.")],
    formats: Formats = None,
) -> None:
    """Write the pictures and the HTML page of a stored run or study again."""
    from shellcollapse.cli.console import say, warn
    from shellcollapse.results.finding import is_study, stored_folder
    from shellcollapse.results.store import PAGE

    folder = stored_folder(folder)
    if is_study(folder):
        from shellcollapse.calibration.curves import drawn_code_curves
        from shellcollapse.report.study_page import write_study_report

        warn(write_study_report(folder, drawn_code_curves, formats or ()))
    else:
        from shellcollapse.report.pictures import write_run_report

        say("Drawing the pictures")
        warn(write_run_report(folder, formats or ()))
    say(f"Results are in {folder}; open {folder / PAGE}")
