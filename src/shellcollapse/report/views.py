"""What a picture of the whole member shows: a step of its path, a mode, or its imperfection."""

import math
from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Flags, Floats, Ints
from shellcollapse.errors import InputError, require_positive, suggest
from shellcollapse.report.fields import Field
from shellcollapse.report.mirror import whole
from shellcollapse.results.result import Frame, Result, state_at

_OF_THE_LENGTH, _OF_THE_SECTION = 0.05, 0.2  # how far an exaggerated shape may move and distort
_NEAR = 1.3  # sections to either side of the worst fold


@dataclass(frozen=True, eq=False)
class View:
    """`values` are at the points or on the quads. `step` is None off the path."""

    points: Floats
    quads: Ints
    values: Floats
    field: Field
    limits: tuple[float, float]
    caption: str
    scale: float
    step: int | None = None

    def part(self, kept: Flags) -> "View":
        """Return the view of some of the quads."""
        values = self.values if self.field.at_nodes else self.values[kept]
        return replace(self, quads=self.quads[kept], values=values)


def require_shapes(result: Result) -> Frame:
    if result.shapes is None or not result.frames:
        raise InputError(
            f"this result (status {result.status}) holds no deformed shapes; run the case again. "
            'In a study, delete the case\'s folder first and set frames = "peak" or "all"'
        )
    return result.shapes


def member_size(result: Result) -> Floats:
    """Return the whole perfect member's extent along x, y and z."""
    return np.asarray(np.ptp(whole(require_shapes(result), result.record).points, axis=0))


def step_named(result: Result, wanted: int | str) -> int:
    """Return the number of a stored step, which may be called "peak" or "end"."""
    require_shapes(result)
    if wanted == "end":
        return max(result.frames)
    if wanted == "peak":
        if result.record.peak is None:
            raise InputError(f'this result has no peak (status {result.status}); show the "end"')
        return result.record.peak.step
    if isinstance(wanted, str):
        known = ["peak", "end", *initial_names(result)]
        raise InputError(f"there is nothing called {wanted!r} to show; {suggest(wanted, known)}")
    if wanted not in result.frames:
        raise InputError(f"step {wanted} has no stored shape; choose from {list(result.frames)}")
    return int(wanted)


def step_text(result: Result, step: int) -> str:
    """Give a step's load, and whatever limits the trust to put in its shape."""
    record = result.record
    remarks = {
        "the peak": step == record.peak_step,
        f"no peak found: {record.status.replace('_', ' ')}": record.peak is None,
        "strains out of range": any(
            event.kind == "large_strain" and event.step <= step for event in record.events
        ),
        "walls cross": result.path["walls_cross"][step],
    }
    said = "; ".join(remark for remark, holds in remarks.items() if holds)
    state = record.measure.state_text(state_at(result, step))
    return f"Step {step}: {state}" + f" ({said})" * bool(said)


def deformed(
    result: Result,
    step: int,
    field: Field,
    scale: float | None,
    limits: tuple[float, float] | None = None,
) -> View:
    """Return a step with its displacements times `scale`; None chooses one that shows them."""
    frame = whole(result.frames[step], result.record)
    moves = frame.point_data["displacement"]
    if scale is None:
        scale = max(1.0, fitting_scale(whole(require_shapes(result), result.record).points, moves))
    require_positive(scale=scale)
    return View(
        frame.points + (scale - 1.0) * moves,
        frame.quads,
        field.of(frame),
        field,
        limits or field.limits([frame]),
        f"{step_text(result, step)}, {_times(scale, 'displacements ')}",
        scale,
        step,
    )


def initial_names(result: Result) -> dict[str, str]:
    """Return the labels of the imperfection and the buckling modes that a result holds."""
    fields = result.shapes.point_data if result.shapes else {}
    labels = {"mode_hidden": "Mode hidden by symmetry"}
    return {
        name: labels.get(name, name.replace("_", " ").capitalize())
        for name, vectors in fields.items()
        if vectors.any()
    }


def initial(result: Result, name: str, scale: float | None = None) -> View:
    """Return the perfect member with one of `initial_names` drawn on it."""
    record, label = result.record, initial_names(result)[name]
    mode = record.buckling.named.get(name) if record.buckling else None
    frame = whole(require_shapes(result), record, (mode and mode.antisymmetric_about) or ())
    moves = frame.point_data[name]
    scale = fitting_scale(frame.points, moves) if scale is None else scale
    require_positive(scale=scale)
    field = Field("displacement", "Relative displacement" if mode else "Imperfection (mm)")
    frame = replace(frame, point_data={"displacement": moves})
    limits = field.limits([frame])
    caption = f"{label}: at most {limits[1]:.3g} mm, {_times(scale)}"
    if mode:
        load = record.measure.loads_text(mode.loads)
        caption = f"{label}: {mode.kind}, at {load}, drawn {scale:g} mm high"
    return View(
        frame.points + scale * moves, frame.quads, field.of(frame), field, limits, caption, scale
    )


def _times(scale: float, what: str = "") -> str:
    return "true scale" if scale == 1.0 else f"{what}drawn {scale:g} times"


def fitting_scale(perfect: Floats, moves: Floats) -> float:
    """Return the largest factor of 1, 2 or 5 in any decade that leaves the member recognisable."""
    length, *across = np.ptp(perfect, axis=0)
    stations = np.unique(np.round(perfect[:, 0] / length, 6), return_inverse=True)[1]
    means = np.column_stack([np.bincount(stations, moves[:, k]) for k in (1, 2)])
    distortion = moves[:, 1:] - (means / np.bincount(stations)[:, None])[stations]
    size = max(min(across), 0.1 * max(across))  # a flat plate has no depth to compare with
    share = max(
        np.linalg.norm(moves, axis=1).max() / (_OF_THE_LENGTH * length),
        np.linalg.norm(distortion, axis=1).max() / (_OF_THE_SECTION * size),
    )
    if not share:
        return 1.0
    decade = 10.0 ** math.floor(-math.log10(share))
    return next(k * decade for k in (5, 2, 1) if k == 1 or k * decade * share <= 1.0)


def worst_station(result: Result, step: int) -> float:
    """Return where along the perfect member the plastic strain is largest, or else the stress."""
    frame, perfect = result.frames[step], require_shapes(result)
    strain = frame.cell_data["plastic_strain"]
    worst = np.argmax(strain if strain.any() else frame.cell_data["von_mises_outer"])
    return float(perfect.points[perfect.quads[worst], 0].mean())


def near_the_worst(result: Result, step: int) -> Flags:
    """Flag the whole member's quads round that station, wherever they have moved to."""
    perfect = whole(require_shapes(result), result.record)
    distances = np.abs(perfect.points[perfect.quads, 0].mean(axis=1) - worst_station(result, step))
    return np.asarray(distances <= _NEAR * np.ptp(perfect.points[:, 1:], axis=0).max())


def some_steps(result: Result, most: int) -> list[int]:
    """Return stored steps that are evenly spread, about `most` of them, with the peak."""
    stored = list(result.frames)
    places = np.linspace(len(stored) - 1, 0, max(1, min(most, len(stored)))).round().astype(int)
    peak = {result.record.peak.step} if result.record.peak else set()
    return sorted({stored[place] for place in places} | peak)
