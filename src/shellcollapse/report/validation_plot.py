"""A study's tests over its predictions, in a panel for the shell and for each code."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from shellcollapse.report.calibration_plot import add_legend, draw_points
from shellcollapse.report.numbers import cell
from shellcollapse.report.study_plots import Rows
from shellcollapse.report.validation import shown
from shellcollapse.results.validation import ALL, RATIO, Agreement

_MOST_PANELS = 6


def validation_figure(rows: Rows, agreements: Sequence[Agreement]) -> Figure:
    """The ratios are drawn against slenderness if every test has one, and else by case."""
    rows, labels = rows.dropna(subset=["test"]), list(shown(agreements).items())[:_MOST_PANELS]
    slender = rows["slenderness"][rows["folder"].notna()].notna().all()
    x = (rows["slenderness"] if slender else rows.index).to_numpy(float)
    series = [cell(name) or "No series" for name in rows["series"]]
    overall = {one.prediction: one for one in agreements if one.series == ALL}
    figure = Figure(figsize=(8.5, 1.0 + 2.3 * len(labels)), layout="constrained")
    panels = figure.subplots(len(labels), squeeze=False, sharex=True, sharey=True).ravel()
    for axes, (name, label) in zip(panels, labels, strict=True):
        lines = draw_points(axes, x, rows[RATIO + name].to_numpy(float), series, "")
        axes.axhline(1.0, color="0.1", linewidth=1.0)
        if (mean := overall[name].mean) is not None:
            axes.axhline(mean, color="0.5", linewidth=0.8, linestyle="--")
        axes.set_title(_caption(label, overall[name]), loc="left", fontsize=10, parse_math=False)
        axes.set_ylabel("Test / prediction")
        if axes is panels[0] and len(lines) > 1:
            add_legend(axes, lines)
    panels[-1].set_xlabel("Slenderness" if slender else "Case")
    panels[-1].xaxis.get_major_locator().set_params(integer=not slender)
    return figure


def _caption(label: str, found: Agreement) -> str:
    figures = {"mean": found.mean, "CoV": found.cov, "model factor": found.model_factor}
    given = [f"{name} {value:.3f}" for name, value in figures.items() if value is not None]
    return ", ".join([f"{label}: {found.n} of {found.tests} tests", *given])
