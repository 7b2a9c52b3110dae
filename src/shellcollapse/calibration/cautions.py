"""When the points cannot fix a curve, and when they fix it poorly."""

from collections.abc import Mapping

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.calibration.assessment import Assessment
from shellcollapse.calibration.sample import Sample
from shellcollapse.design.fitted.curves import FAMILIES, FittedCurve

FEWEST_POINTS, FEW_POINTS, FEWEST_LEVELS, NARROWEST = 6, 20, 3, 1.3
_WIDEST_INTERVAL = {"alpha": 0.3, "plateau": 0.3, "coefficient": 0.1, "exponent": 0.2}
_BIAS, _FALLEN = 0.05, 0.98
_TWO_LEVELS = 1.1  # two parameters need two slendernesses that clearly differ


def obstacle(slenderness: Floats) -> str | None:
    """Return why no curve can be fitted to these points, if that is so."""
    if slenderness.size < FEWEST_POINTS:
        return f"too few points: {slenderness.size}, and a fit needs {FEWEST_POINTS}; add cases"
    if not _spread(slenderness):
        return (
            f"too narrow a range of slenderness to fix two parameters: {slenderness.min():.3g} to "
            f"{slenderness.max():.3g}; give {FEWEST_LEVELS} or more different values, the largest "
            f"at least {NARROWEST:g} times the smallest"
        )
    return None


def flat_obstacle(curve: FittedCurve, slenderness: Floats) -> str | None:
    """Points on the plateau say nothing about the part that falls."""
    falling = _falling(curve, slenderness)
    if falling.size >= FEWEST_LEVELS and falling.max() >= _TWO_LEVELS * falling.min():
        return None
    return (
        "too few of the points, or too narrow a range, lie beyond the plateau to fix two "
        "parameters; add more slender cases"
    )


def sample_cautions(sample: Sample) -> list[str]:
    found, typical = list(sample.warnings), float(np.median(sample.ratio))
    if sample.left_out:
        found.append(
            f"{len(sample.left_out)} of {len(sample.left_out) + sample.ratio.size} cases are left "
            "out; if they are the weak ones, every figure here is too favourable"
        )
    if FEWEST_POINTS <= sample.ratio.size < FEW_POINTS:
        found.append(f"{sample.ratio.size} points are few; the intervals are likely too narrow")
    if not 0.05 < typical < 2.0:
        found.append(f"the median strength ratio is {typical:.3g}; check the columns' units")
    if not 0.05 < (middle := float(np.median(sample.slenderness))) < 8.0:
        found.append(f"the median slenderness is {middle:.3g}; check that it is non-dimensional")
    if len(sample.scope.loads) > 1:
        found.append("the points mix types of load; fit each with --where load.type=...")
    return found


def fit_cautions(
    curve: FittedCurve,
    slenderness: Floats,
    intervals: Mapping[str, tuple[float, float]],
    found: Assessment,
    mean: bool,
) -> list[str]:
    notes, falling = [], _falling(curve, slenderness)
    if not _spread(falling):
        notes.append(
            f"its falling part rests on a narrow range, {falling.min():.3g} to "
            f"{falling.max():.3g}, too narrow to check its shape; add more slender cases"
        )
    for name, (low, high) in FAMILIES[curve.family].bounds.items():
        value, (start, end) = curve.parameters[name], intervals[name]
        if min(value - low, high - value) < 1e-4 * (high - low):
            notes.append(
                f"{name} = {round(value, 3):g} is at the end of what the shape allows, so its "
                "interval means little and another shape may suit the points better"
            )
        elif end - start > _WIDEST_INTERVAL[name]:
            notes.append(f"the points fix {name} poorly: {start:.3g} to {end:.3g}")
    if mean and abs(found.overall.mean - 1.0) > _BIAS:
        notes.append(f"it misses the mean: prediction / strength averages {found.overall.mean:.2f}")
    for group, own in found.groups.items():
        if own.count >= FEWEST_LEVELS and own.mean > max(found.overall.mean, 1.0) + _BIAS:
            notes.append(
                f"it is {own.mean - 1.0:.0%} above group {group} on average, so slenderness alone "
                "does not explain the strength"
            )
    return notes


def _falling(curve: FittedCurve, slenderness: Floats) -> Floats:
    return np.asarray(slenderness[curve(slenderness) < _FALLEN * curve.scale])


def _spread(slenderness: Floats) -> bool:
    """Values within about 2 % of each other count as one level."""
    levels = np.unique(np.round(np.log(slenderness) / 0.02)).size
    return levels >= FEWEST_LEVELS and bool(slenderness.max() >= NARROWEST * slenderness.min())
