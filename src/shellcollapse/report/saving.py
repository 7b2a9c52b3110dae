"""Writing a plot as PNG, and as SVG or PDF for a paper."""

import warnings
from collections.abc import Container
from pathlib import Path
from typing import TYPE_CHECKING

from shellcollapse.results.files import PLOT_FORMATS

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DPI = 150


def plot_files(stem: Path) -> list[Path]:
    return [stem.with_name(f"{stem.name}.{suffix}") for suffix in PLOT_FORMATS]


def save_plot(figure: "Figure", stem: Path, formats: Container[str] = ()) -> Path:
    """Write and return the PNG. Another format is written if asked for, or if it would be stale."""
    import matplotlib

    files = plot_files(stem)
    # Journals refuse Matplotlib's default Type 3 fonts, and authors edit the labels of an SVG.
    with (
        matplotlib.rc_context({"pdf.fonttype": 42, "svg.fonttype": "none"}),
        warnings.catch_warnings(),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the box that is drawn says as much
        for suffix, file in zip(PLOT_FORMATS, files, strict=True):
            if suffix == "png" or suffix in formats or file.exists():
                figure.savefig(file, dpi=DPI)
    return files[0]


def remove_plot(stem: Path) -> None:
    for file in plot_files(stem):
        file.unlink(missing_ok=True)
