"""Stress-strain curves, as data for the shell solver."""

from shellcollapse.materials.curves import (
    Material,
    elastic,
    linear_hardening,
    measured,
    perfectly_plastic,
    quad_linear,
    ramberg_osgood,
)
from shellcollapse.materials.fire import heated, reduction_factors

__all__ = [
    "Material",
    "elastic",
    "heated",
    "linear_hardening",
    "measured",
    "perfectly_plastic",
    "quad_linear",
    "ramberg_osgood",
    "reduction_factors",
]
