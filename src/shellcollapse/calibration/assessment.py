"""How well a set of predictions matches the strengths, and the factors that would make it safe."""

from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Flags, Floats
from shellcollapse.calibration.sample import Sample
from shellcollapse.design.aisi import s100_16_k as aisi
from shellcollapse.design.eurocode import en1990_2002 as en1990
from shellcollapse.design.fitted.basis import Assumed, Statistics

UNSAFE = 1.0 + 1e-9  # a safe bound touches a point, which round-off must not make unsafe


@dataclass(frozen=True)
class Assessment:
    """`ratios` is prediction / strength at each point, and NaN where there is no prediction."""

    ratios: Floats
    overall: Statistics
    groups: dict[str, Statistics]


def assess(sample: Sample, predicted: Floats, assumed: Assumed) -> Assessment:
    """Compare predictions, given as shares of the reference strength; at least one is not NaN."""
    known, names, groups = np.isfinite(predicted), np.array(sample.names), np.array(sample.groups)

    def among(chosen: Flags) -> Statistics:
        return _statistics(sample.ratio[chosen], predicted[chosen], names[chosen].tolist(), assumed)

    members = {group: known & (groups == group) for group in sample.group_names()}
    by_group = {group: among(chosen) for group, chosen in members.items() if chosen.any()}
    return Assessment(predicted / sample.ratio, among(known), by_group)


def _statistics(
    tested: Floats, predicted: Floats, names: list[str], assumed: Assumed
) -> Statistics:
    n, ratios, b = tested.size, predicted / tested, en1990.mean_correction(tested, predicted)
    cov = v_delta = gamma_m = phi = None
    if n > 1:
        cov, v_delta = _variation(ratios), en1990.error_variation(tested, predicted)
        if n >= en1990.FEWEST_TESTS:
            gamma_m = en1990.partial_factor(b, v_delta, n, assumed.en_1990)
    if n >= aisi.FEWEST_TESTS:
        p_m, v_p = float(np.mean(1.0 / ratios)), _variation(1.0 / ratios)
        phi = aisi.resistance_factor(p_m, v_p, n, assumed.aisi_s100)
    mean, unsafe = float(ratios.mean()), float(np.mean(ratios > UNSAFE))
    worst = float(ratios.max()), names[ratios.argmax()]
    return Statistics(n, mean, cov, *worst, unsafe, b, v_delta, gamma_m, phi)


def _variation(values: Floats) -> float:
    return float(values.std(ddof=1) / values.mean())
