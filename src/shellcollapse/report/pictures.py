"""All the pictures of a stored run, and its page."""

from collections.abc import Container
from dataclasses import replace
from pathlib import Path

from shellcollapse.report.member_plot import member_figure
from shellcollapse.report.outline_plot import outline_figure
from shellcollapse.report.path_plot import path_figure
from shellcollapse.report.rendering import render
from shellcollapse.report.run_page import write_run_page
from shellcollapse.report.saving import save_plot
from shellcollapse.results import store
from shellcollapse.results.result import shown_in


def write_run_report(folder: Path, formats: Container[str] = (), units: str | None = None) -> None:
    """Write the plots, the 3D pictures and the page into a result's folder."""
    result = shown_in(store.load_result(folder), units)
    result = replace(result, frames=dict(result.frames))  # each is read once
    save_plot(member_figure(result.record), folder / store.MEMBER_PLOT, formats)
    if result.path["step"].size:
        save_plot(path_figure(result), folder / store.PATH_PLOT, formats)
    if result.frames and result.shapes is not None:
        save_plot(outline_figure(result), folder / store.OUTLINE_PLOT, formats)
        render(result, folder)
    write_run_page(result, folder)
