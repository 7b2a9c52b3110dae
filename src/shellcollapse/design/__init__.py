"""Design rules as plain functions, in a package for each code.

The clauses are cited as generally known; they were not compared with copies of the standards.
"""

from typing import TYPE_CHECKING

from shellcollapse._lazy import loader

if TYPE_CHECKING:
    from shellcollapse.calibration.columns import Columns
    from shellcollapse.calibration.procedure import calibrate
    from shellcollapse.calibration.reading import read_sample
    from shellcollapse.calibration.sample import Sample
    from shellcollapse.design.fitted.saved import load_curve
    from shellcollapse.design.problem import Problem, resistances
    from shellcollapse.design.resistance import Options, Resistance, Step

__all__ = [
    "Columns",
    "Options",
    "Problem",
    "Resistance",
    "Sample",
    "Step",
    "calibrate",
    "load_curve",
    "read_sample",
    "resistances",
]

__getattr__ = loader(
    __name__,
    Columns=".calibration.columns",
    Options="resistance",
    Problem="problem",
    Resistance="resistance",
    Sample=".calibration.sample",
    Step="resistance",
    calibrate=".calibration.procedure",
    load_curve="fitted.saved",
    read_sample=".calibration.reading",
    resistances="problem",
)
