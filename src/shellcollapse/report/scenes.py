"""A member in a PyVista scene, with its caption, colour scale and load curve."""

from typing import Any

import numpy as np
import pyvista as pv
from matplotlib.font_manager import findfont

from shellcollapse._arrays import Floats
from shellcollapse.report import views
from shellcollapse.report.apart import require_renderer
from shellcollapse.report.cameras import eye_for, screen_axes
from shellcollapse.report.fields import DEFAULT_FIELD, field_named
from shellcollapse.report.labels import path_axes, title, wrapped
from shellcollapse.report.sheet import MARK
from shellcollapse.report.views import View
from shellcollapse.results.result import Result

_QUIETLY = {"reset_camera": False, "render": False}

Box = tuple[float, float, float, float]
"""Left, bottom, width and height, as shares of a panel."""


def scene(
    result: Result,
    show: int | str = "end",
    *,
    field: str = DEFAULT_FIELD,
    scale: float | None = None,
) -> Any:
    """Return a PyVista plotter that holds the whole member; call its show or screenshot.

    `show` is "peak", "end", a step's number, "imperfection", "mode_1" to "mode_3" or
    "mode_hidden". Displacements are drawn `scale` times, by default enough to be seen.
    """
    if show in views.initial_names(result):
        view = views.initial(result, str(show), scale)
    else:
        view = views.deformed(result, views.step_named(result, show), field_named(field), scale)
    require_renderer()
    plotter = new_plotter((1100, 650))
    panel = Panel(plotter, title(result.record.case))
    if view.step is not None:
        panel.add_curve(result, (0.64, 0.0, 0.35, 0.36))
    panel.draw(view)
    panel.look_at(view.extent, eye_for(result), (0.03, 0.2, 0.94, 0.68))
    return plotter


def new_plotter(size: tuple[int, int], **options: Any) -> Any:
    plotter = pv.Plotter(window_size=size, border=False, **options)
    plotter.set_background("white")
    return plotter


class Panel:
    """The plotter's active view, showing one `View` at a time."""

    def __init__(self, plotter: Any, heading: str = "", bar_left: float = 0.05) -> None:
        self._plotter, self._heading, self._bar_left = plotter, heading, bar_left
        self._pixels = np.ptp(np.reshape(plotter.renderer.viewport, (2, 2)), axis=0) * np.array(
            plotter.window_size
        )
        self._caption = plotter.add_text("", position=(10, 10), color="black")
        self._caption.GetPositionCoordinate().SetCoordinateSystemToNormalizedViewport()
        self._caption.position = (0.01, 0.985)
        self._caption.prop.font_size = 16
        self._caption.prop.set_font_file(findfont("DejaVu Sans"))  # VTK's own has Latin alone
        self._caption.prop.justification_vertical = "top"
        self._actors: list[Any] = []
        self._bar = ""
        self._curve: tuple[Any, Floats, Floats] | None = None

    def add_curve(self, result: Result, box: Box) -> None:
        """Add the load curve, on which a point follows the step that is drawn."""
        (x, x_label), (y, y_label) = path_axes(result)
        chart = pv.Chart2D(size=box[2:], loc=box[:2], x_label=x_label, y_label=y_label)
        chart.line(x, y, color="black", width=2.0)
        chart.x_range = [min(0.0, x.min()), 1.05 * x.max() or 1.0]
        chart.y_range = [min(0.0, y.min()), 1.1 * y.max() or 1.0]
        for axis in (chart.x_axis, chart.y_axis):
            axis.label_size, axis.tick_label_size, axis.tick_count = 14, 13, -1
        chart.background_color, chart.border_color = (1.0, 1.0, 1.0, 0.85), "white"
        self._curve = chart.scatter(x[:1], y[:1], color=MARK), x, y
        self._plotter.add_chart(chart)

    def draw(self, view: View, *, edges: bool = False) -> None:
        plotter = self._plotter
        if self._actors:
            plotter.remove_scalar_bar(self._bar, render=False)
            plotter.remove_actor(self._actors, **_QUIETLY)
        surface = pv.PolyData.from_regular_faces(view.points, view.quads)
        data = surface.point_data if view.field.at_nodes else surface.cell_data
        data["values"] = view.values
        walls = plotter.add_mesh(
            surface,
            scalars="values",
            cmap=view.field.colours,
            clim=view.limits,
            show_edges=edges,
            edge_color="#777777",
            ambient=0.27,
            diffuse=0.75,
            show_scalar_bar=False,
            **_QUIETLY,
        )
        self._actors = [
            walls,
            self._add_rims(view.points, view, "#222222"),
            self._add_symbols(view),
        ]
        if view.ghost is not None:
            self._actors.append(self._add_rims(view.ghost, view, "#AFAFAF"))
        self._add_bar(view, walls)
        lines = filter(None, (wrapped(self._heading, self._pixels[0] / 100.0), view.caption))
        # VTK reads text between dollar signs, or with a bar in it, as a formula or a table.
        self._caption.input = "\n".join(lines).replace("$", "\\$").replace("|", "/")
        if self._curve is not None:
            mark, x, y = self._curve
            mark.marker_size = 1 if view.step is None else 14
            mark.update([x[view.step or 0]], [y[view.step or 0]])
        plotter.reset_camera_clipping_range()

    def look_at(self, points: Floats, towards: Floats, box: Box) -> None:
        """Fit the points into a box, in parallel projection."""
        axes = screen_axes(towards)
        seen, (corner, size) = points @ axes.T, np.reshape(box, (2, 2))
        per_pixel = float(np.max(np.ptp(seen, axis=0)[:2] / (size * self._pixels)))
        centre = 0.5 * (seen.min(axis=0) + seen.max(axis=0)) @ axes
        eye = centre + 3.0 * np.ptp(seen) * towards
        plotter = self._plotter
        plotter.enable_parallel_projection()
        plotter.camera_position = [eye, centre, (0.0, 0.0, 1.0)]
        plotter.camera.parallel_scale = 0.5 * per_pixel * self._pixels[1]
        plotter.camera.SetWindowCenter(*(1.0 - 2.0 * corner - size))
        plotter.reset_camera_clipping_range()

    def _add_rims(self, points: Floats, view: View, colour: str) -> Any:
        rims = pv.PolyData(points, lines=np.insert(view.rims, 0, 2, axis=1).ravel())
        return self._plotter.add_mesh(rims, color=colour, lighting=False, **_QUIETLY)

    def _add_symbols(self, view: View) -> Any:
        solids = pv.PolyData.from_regular_faces(view.symbols.points, view.symbols.quads)
        solids.cell_data["colours"] = view.symbols.colours.astype(np.uint8)
        return self._plotter.add_mesh(solids, scalars="colours", rgb=True, ambient=0.3, **_QUIETLY)

    def _add_bar(self, view: View, walls: Any) -> None:
        # PyVista gives bars with one title one range, so each gets a key of its own.
        self._bar = f"{id(self)}"
        bar = self._plotter.add_scalar_bar(
            self._bar,
            mapper=walls.mapper,
            color="black",
            fmt="%.2g" if view.limits[1] < 10.0 else "%.0f",
            position_x=self._bar_left,
            position_y=0.02,
            width=min(0.6, 380.0 / self._pixels[0]),
            height=70.0 / self._pixels[1],
            title_font_size=16,
            label_font_size=14,
            render=False,
        )
        bar.SetTitle(f"{view.field.label}\n")  # the empty line keeps it off the numbers
