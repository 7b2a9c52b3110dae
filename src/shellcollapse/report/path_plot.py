"""Moment against end rotation, or force against shortening, with the peak and the code values."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.optimize import isotonic_regression

from shellcollapse._arrays import Floats
from shellcollapse.report.labels import add_title, path_axes, title
from shellcollapse.report.notebook import ShownFigure
from shellcollapse.results.result import Result
from shellcollapse.results.run import RunRecord

_COLOURS = {"ec3": "#0072B2", "dsm": "#009E73"}
_EVENTS = {
    "first_yield": ("first yield", "s"),
    "branch_switch": ("bifurcation, new branch taken", "D"),
    "bifurcation": ("bifurcation passed", "X"),
    "jump": ("jump to a stable state", "^"),
    "large_strain": ("strains out of range from here", "v"),
}


def path_figure(result: Result) -> Figure:
    """Return the path with its peak, its events and the codes' values."""
    figure = ShownFigure(figsize=(10.0, 5.4), layout="constrained")
    axes, record = figure.add_subplot(), result.record
    (x, x_label), (y, y_label) = path_axes(result)
    valid = int(np.count_nonzero(result.path["walls_cross"] == 0))
    axes.plot(x[:valid], y[:valid], "k.-", markersize=4, label="shell model")
    if valid < x.size:
        axes.plot(
            x[valid - 1 :], y[valid - 1 :], ":", color="0.5", label="walls pass through each other"
        )
    _mark_events(axes, record, x, y)
    if record.peak is not None:
        label, step = f"peak: {record.measure.state_text(record.peak)}", record.peak.step
        axes.plot(x[step], y[step], "o", color="#D55E00", label=label)
    else:
        axes.plot([], [], " ", label=f"no peak: {result.status.replace('_', ' ')}")
    top = _mark_methods(axes, record, 1.12 * float(y.max()) or 1.0)
    axes.set(xlabel=x_label, ylabel=y_label, ylim=(min(0.0, y.min()), top))
    axes.set_xlim(left=min(0.0, x.min()))
    add_title(figure, title(record.case))
    axes.legend(loc="best", framealpha=0.95)
    return figure


def _mark_events(axes: Axes, record: RunRecord, x: Floats, y: Floats) -> None:
    for kind, (label, marker) in _EVENTS.items():
        places = []
        for event in record.events:
            if event.kind == kind and event.step < y.size:
                step = slice(event.step - 1, event.step + 1)
                load = record.measure.of(event.loads) / record.measure.scale
                order = np.argsort(y[step])
                places.append((np.interp(load, y[step][order], x[step][order]), load))
        if places:
            axes.plot(*np.transpose(places), marker, color="k", markerfacecolor="w", label=label)


def _mark_methods(axes: Axes, record: RunRecord, top: float) -> float:
    """Draw a labelled line for each method near the path, and return the top of the axis."""
    methods, measure = {k: one.prediction for k, one in record.methods.items()}, record.measure
    values = {k: at / measure.scale for k, one in methods.items() if (at := one.strength(measure))}
    shown = sorted((name for name in values if values[name] < 2.0 * top), key=values.__getitem__)
    if not shown:
        return top
    top = max(top, 1.06 * values[shown[-1]])
    heights = _spread([values[name] / top for name in shown], gap=0.042)
    for name, height in zip(shown, heights, strict=True):
        colour = _COLOURS.get(name[:3], "0.35")
        style = ":" if "curve" in name else "--"
        axes.axhline(values[name], color=colour, linestyle=style, linewidth=0.9, zorder=1)
        axes.annotate(
            f"{methods[name].label}: {values[name]:.4g}",
            xy=(1.0, values[name]),
            xycoords=("axes fraction", "data"),
            xytext=(1.05, height),
            textcoords="axes fraction",
            color=colour,
            fontsize=9,
            va="center",
            arrowprops={"arrowstyle": "-", "color": colour, "linewidth": 0.6, "relpos": (0, 0.5)},
        )
    return top


def _spread(heights: list[float], gap: float) -> list[float]:
    """Move rising heights as little as possible so that they are a gap apart and below one."""
    steps = gap * np.arange(len(heights))
    lowest = np.minimum(isotonic_regression(np.array(heights) - steps).x, 1.0 - steps[-1])
    return list(lowest + steps)
