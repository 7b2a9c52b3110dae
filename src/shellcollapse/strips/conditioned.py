"""The curve of a model with conditions, at the lengths that are given and no others."""

import math
from dataclasses import replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.strips.conditions import Conditions
from shellcollapse.strips.critical import StripMode, Strips
from shellcollapse.strips.kinds import Kind
from shellcollapse.strips.model import StripModel
from shellcollapse.strips.series import Series
from shellcollapse.strips.signature import Signature

_KINDS: tuple[Kind, ...] = ("local", "distortional")


def conditioned_curve(model: StripModel, conditions: Conditions, lengths: Floats) -> Signature:
    """A mode is named as the free section would name its leading term."""
    series = Series(model, conditions)
    free = Strips.of_model(replace(model, free=np.ones_like(model.free), conditions=None))
    found = (series.lowest(length) for length in lengths.tolist())
    modes = [one and free.named(*one) for one in found]
    factors = np.array([math.inf if mode is None else mode.load_factor for mode in modes])
    minima: list[StripMode] = [
        mode
        for i, mode in enumerate(modes[1:-1] if conditions.one_half_wave else (), start=1)
        if mode and factors[i - 1] > factors[i] <= factors[i + 1]
    ]
    critical: dict[Kind, StripMode | None] = {
        kind: min(own, key=lambda mode: mode.load_factor)
        for kind in _KINDS
        if (own := [mode for mode in minima if mode.kind == kind])
    }
    notice = f"the factors allow for {', '.join(conditions.names)}; " + (
        "minima are sought only among the given lengths"
        if conditions.one_half_wave
        else f"the lengths are those of members with {conditions.ends} ends, not half-wavelengths"
    )
    kinds = [None if mode is None else mode.kind for mode in modes]
    return Signature(lengths, factors, kinds, None, {}, critical, minima, [], [notice], False)
