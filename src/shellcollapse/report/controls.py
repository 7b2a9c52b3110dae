"""The interactive window: sliders and buttons round a scene."""

import functools
import math
from collections.abc import Callable, Mapping
from typing import Any

from shellcollapse.report import views
from shellcollapse.report.apart import require_renderer
from shellcollapse.report.cameras import eye_for
from shellcollapse.report.fields import DEFAULT_FIELD, FIELDS
from shellcollapse.report.labels import title
from shellcollapse.report.scenes import Panel, new_plotter
from shellcollapse.results.result import Result

_SIZE = (1400, 850)
_PATH = "path"
_ROW, _BUTTON = 27, 20  # pixels
_SCALES = (0.0, 3.0)  # powers of ten


def window(result: Result) -> Any:
    """Return the plotter that `shellcollapse view` opens; call its show."""
    require_renderer()
    return _Controls(result).plotter


class _Controls:
    """What is chosen, and the widgets that choose it."""

    def __init__(self, result: Result) -> None:
        self._result, self._steps = result, list(result.frames)
        self.step, self.field = views.step_named(result, "end"), DEFAULT_FIELD
        self.shape = _PATH
        self._scales = {_PATH: 1.0}
        self._fields = {name: one.in_units(result.record.units) for name, one in FIELDS.items()}
        self._limits = functools.cache(
            lambda name: self._fields[name].limits(result.frames.values())
        )
        self._sliders: dict[str, Any] = {}
        self.plotter = new_plotter(_SIZE, title="shellcollapse")
        self._panel = Panel(self.plotter, title(result.record.case), bar_left=0.3)
        self._panel.add_curve(result, (0.67, 0.0, 0.32, 0.35))
        self._add_widgets()
        self._draw()
        self._panel.look_at(self.view.extent, eye_for(result), (0.24, 0.33, 0.74, 0.58))

    def _add_widgets(self) -> None:
        shapes = {_PATH: "Along the path (left and right keys)"} | views.initial_names(self._result)
        fields = {name: field.label for name, field in self._fields.items()}
        self._add_buttons("field", fields, self.field, self._set_field, 0)
        self._add_buttons("shape", shapes, _PATH, self._set_shape, len(fields) + 1)
        last = len(self._steps) - 1
        self._sliders = {
            "step": self._add_slider("Step", (0, max(last, 1)), last, 0.27, self._set_index),
            "scale": self._add_slider("Scale", _SCALES, 0.0, 0.18, self._set_power),
        }
        self.plotter.add_key_event("Left", lambda: self._move(-1))
        self.plotter.add_key_event("Right", lambda: self._move(1))

    def _add_buttons(
        self,
        group: str,
        labels: Mapping[str, str],
        on: str,
        choose: Callable[[str], None],
        row: int,
    ) -> None:
        def chosen(name: str) -> Callable[[], None]:
            return lambda: choose(name)

        for place, (name, label) in enumerate(reversed(list(labels.items())), start=row):
            y = 12 + _ROW * place
            self.plotter.add_radio_button_widget(
                chosen(name),
                group,
                value=name == on,
                position=(12, y),
                size=_BUTTON,
                border_size=3,
                color_on="#0072B2",
                color_off="#DDDDDD",
            )
            self.plotter.add_text(label, position=(18 + _BUTTON, y), font_size=7, color="black")

    def _add_slider(
        self,
        label: str,
        ends: tuple[float, float],
        value: float,
        height: float,
        slid: Callable[[float], None],
    ) -> Any:
        slider = self.plotter.add_slider_widget(
            lambda value: slid(value) if self._sliders else None,  # it is also called when made
            ends,
            value=value,
            title=label,
            pointa=(0.3, height),
            pointb=(0.63, height),
            color="#555555",
            interaction_event="always",
            title_height=0.02,
            slider_width=0.025,
            tube_width=0.006,
        ).GetRepresentation()
        slider.ShowSliderLabelOff()
        slider.SetSliderLength(0.01)
        return slider

    def _set_index(self, value: float) -> None:
        self.step = self._steps[max(0, min(round(value), len(self._steps) - 1))]
        self._draw()

    def _move(self, by: int) -> None:
        self._set_index(self._steps.index(self.step) + by)
        self._sliders["step"].SetValue(self._steps.index(self.step))
        self.plotter.render()

    def _set_power(self, power: float) -> None:
        self._scales[self.shape] = float(f"{10.0**power:.2g}")
        self._draw()

    def _set_field(self, name: str) -> None:
        self.field = name
        self._draw()

    def _set_shape(self, name: str) -> None:
        self.shape = name
        self._draw()
        self._sliders["scale"].SetValue(math.log10(self.view.scale))

    def _draw(self) -> None:
        """Colours keep one range along the path, and each shape keeps its own scale."""
        result, scale = self._result, self._scales.get(self.shape)
        if self.shape == _PATH:
            field, limits = FIELDS[self.field], self._limits(self.field)
            self.view = views.deformed(result, self.step, field, scale, limits)
        else:
            self.view = views.initial(result, self.shape, scale)
        self._panel.draw(self.view)
        self._sliders["step"].SetTitleText(f"Step {self.step}")
        self._sliders["scale"].SetTitleText(f"Scale {self.view.scale:g}")
