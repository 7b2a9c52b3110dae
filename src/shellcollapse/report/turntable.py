"""The data of the run page's 3D shape, which templates/turntable.js draws.

Only the modelled part is sent, with displacements to 16 bits and fields to 8, and with as many
steps as keep the page small enough to mail.
"""

import base64
import math
from typing import Any

import numpy as np
from matplotlib import colormaps

from shellcollapse.report import views
from shellcollapse.report.cameras import eye_for
from shellcollapse.report.fields import DEFAULT_FIELD, FIELDS, Field
from shellcollapse.report.labels import path_axes
from shellcollapse.report.mirror import cuts_of
from shellcollapse.results.result import Frame, Result

_MOST_BYTES = 5_000_000


def turntable_data(result: Result) -> dict[str, Any]:
    perfect = views.require_shapes(result)
    each = 6 * len(perfect.points) + len(FIELDS) * len(perfect.quads)
    steps = views.some_steps(result, _MOST_BYTES // each)
    frames = [result.frames[step] for step in steps]
    fields = {name: field.in_units(result.record.units) for name, field in FIELDS.items()}
    limits = {name: field.limits(frames) for name, field in fields.items()}
    eye, symbols = eye_for(result), views.at_rest(result)[2]
    unit = FIELDS["displacement"].limits(frames)[1] / np.iinfo(np.int16).max
    (x, x_label), (y, y_label) = path_axes(result)
    return {
        "points": _packed(frames[0].points - frames[0].point_data["displacement"], "<f4"),
        "quads": _packed(perfect.quads, "<u4"),
        "cuts": list(cuts_of(result.record).values()),
        "unit": unit,
        "eye": {"turn": math.atan2(eye[0], -eye[1]), "tilt": math.asin(eye[2])},
        "scale": views.deformed(result, steps[-1], FIELDS[DEFAULT_FIELD], None).scale,
        "symbols": {
            "points": _packed(symbols.points, "<f4"),
            "anchors": _packed(symbols.anchors, "<u4"),
            "colours": _packed(symbols.colours, "u1"),
        },
        "curve": {"x": x.tolist(), "y": y.tolist(), "xLabel": x_label, "yLabel": y_label},
        "field": DEFAULT_FIELD,
        "fields": [
            {"name": name, "label": field.label, "limits": limits[name], "colours": _colours(field)}
            for name, field in fields.items()
        ],
        "steps": [
            {
                "step": step,
                "text": views.step_text(result, step),
                "moves": _packed(np.round(frame.point_data["displacement"] / unit), "<i2"),
                "shades": {k: _shades(field, frame, limits[k]) for k, field in fields.items()},
            }
            for step, frame in zip(steps, frames, strict=True)
        ],
    }


def _packed(values: Any, kind: str) -> str:
    return base64.b64encode(np.ascontiguousarray(values, dtype=kind).tobytes()).decode()


def _colours(field: Field) -> str:
    return _packed(colormaps[field.colours](np.linspace(0.0, 1.0, 256), bytes=True)[:, :3], "u1")


def _shades(field: Field, frame: Frame, limits: tuple[float, float]) -> str:
    values = field.of(frame)
    if field.at_nodes:
        values = values[frame.quads].mean(axis=1)
    return _packed(np.round(np.interp(values, limits, (0, 255))), "u1")
