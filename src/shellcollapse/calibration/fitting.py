"""Fitting one family of curves, with the uncertainty of the result."""

import math
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Context

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.calibration.assessment import UNSAFE
from shellcollapse.design.fitted.curves import FAMILIES, FamilyName, FittedCurve

FOLDS = 10
_GRID = np.linspace(0.0, 0.5 * np.pi, 13)[1:-1]
_MOST_FOR_A_START = 400


@dataclass(frozen=True)
class CrossValidation:
    """Of points that the fit did not see; the error is the RMS of ln(prediction / strength)."""

    folds: int
    error: float
    worst: float
    share_unsafe: float


def fit_curve(
    family: FamilyName, slenderness: Floats, ratio: Floats, unsafe: float | None = None
) -> FittedCurve:
    """Return the curve with the least squares of ln(prediction / strength).

    With `unsafe`, each candidate is first scaled down until at most that share of the points is
    below it.
    """
    from scipy.optimize import minimize

    shape, bounds = FAMILIES[family].shape, FAMILIES[family].bounds
    low, high = np.array(list(bounds.values())).T

    def parameters(angles: Floats) -> Floats:
        """Every pair of angles is within the bounds, so the search cannot stick to one."""
        return np.asarray(np.minimum(low + (high - low) * np.sin(angles) ** 2, high))

    def misfit(pair: Floats, step: int = 1) -> tuple[Floats, Floats]:
        """Return the mean square, and the logarithm by which the curve had to be lowered."""
        errors = np.log(shape(slenderness[::step], pair[..., :1], pair[..., 1:]) / ratio[::step])
        drop = np.zeros(1)
        if unsafe is not None:
            place = errors.shape[-1] - 1 - int(unsafe * errors.shape[-1] + 1e-9)
            drop = np.maximum(np.partition(errors, place)[..., place, None], 0.0)
        return np.mean((errors - drop) ** 2, axis=-1), drop

    def cost(angles: Floats, step: int = 1) -> Floats:
        return misfit(parameters(angles), step)[0]

    grid = np.stack(np.meshgrid(_GRID, _GRID), axis=-1).reshape(-1, 2)
    best = grid[cost(grid, 1 + ratio.size // _MOST_FOR_A_START).argmin()]
    # A bound's misfit has creases, on which a simplex can collapse early; a fresh one moves on.
    for size in (0.1,) if unsafe is None else (0.1, -0.03):
        simplex = best + size * np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])
        options = {"initial_simplex": simplex, "xatol": 1e-5, "fatol": 1e-10}
        best = minimize(cost, best, method="Nelder-Mead", options=options).x
    # Rounded here, and the scale downwards, so that the printed equation is the assessed one.
    pair = parameters(best).round(4)
    scale = Context(4, ROUND_FLOOR).create_decimal(math.exp(-misfit(pair)[1][0]) * (1.0 + 1e-12))
    return FittedCurve(family, dict(zip(bounds, pair.tolist(), strict=True)), float(scale))


def bootstrap(
    family: FamilyName,
    slenderness: Floats,
    ratio: Floats,
    unsafe: float | None,
    draws: int,
    seed: int,
) -> dict[str, tuple[float, float]]:
    """Return the 95 % percentile interval of each parameter, from resampling the points."""
    random, rows = np.random.default_rng(seed), []
    for _ in range(draws):
        chosen = random.integers(ratio.size, size=ratio.size)
        curve = fit_curve(family, slenderness[chosen], ratio[chosen], unsafe)
        rows.append([*curve.parameters.values(), curve.scale])
    ends = np.quantile(rows, [0.025, 0.975], axis=0).T.tolist()
    names = [*FAMILIES[family].bounds, *(() if unsafe is None else ("scale",))]
    return {name: (low, high) for name, (low, high) in zip(names, ends, strict=False)}


def cross_validate(
    family: FamilyName, slenderness: Floats, ratio: Floats, unsafe: float | None, seed: int
) -> CrossValidation:
    """Predict each tenth of the points from a fit to the rest."""
    folds, ratios = min(FOLDS, ratio.size), np.empty_like(ratio)
    fold = np.random.default_rng(seed).permutation(ratio.size) % folds
    for held in (fold == number for number in range(folds)):
        curve = fit_curve(family, slenderness[~held], ratio[~held], unsafe)
        ratios[held] = curve(slenderness[held]) / ratio[held]
    unsafe_share = float(np.mean(ratios > UNSAFE))
    return CrossValidation(folds, log_error(ratios), float(ratios.max()), unsafe_share)


def log_error(ratios: Floats) -> float:
    return float(np.sqrt(np.mean(np.log(ratios) ** 2)))
