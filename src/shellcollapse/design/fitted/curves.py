"""The two shapes of design curve: strength over the reference, against slenderness."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError

Values = Floats | float
FamilyName = Literal["ayrton_perry", "winter"]


def ayrton_perry(slenderness: Values, alpha: Values, plateau: Values) -> Floats:
    """Return chi in the form of EN 1993-1-1 Eq. (6.49), for a plateau that ends at 1 or before."""
    phi = 0.5 * (1.0 + alpha * np.maximum(slenderness - plateau, 0.0) + slenderness**2)
    chi = 1.0 / (phi + np.sqrt(np.maximum(phi**2 - slenderness**2, 0.0)))
    return np.where(slenderness <= plateau, 1.0, np.minimum(chi, 1.0))


def winter_limit(coefficient: Values, exponent: Values) -> Floats:
    """Return the slenderness at which Winter's curve reaches 1, for a coefficient up to 1/4."""
    return np.asarray((0.5 + np.sqrt(0.25 - coefficient)) ** (0.5 / exponent))


def winter(slenderness: Values, coefficient: Values, exponent: Values) -> Floats:
    """Return (1 - coefficient r) r, with r = (critical / reference)^exponent; 1 up to the limit."""
    r = np.maximum(slenderness, winter_limit(coefficient, exponent)) ** (-2.0 * exponent)
    return np.asarray(np.minimum((1.0 - coefficient * r) * r, 1.0))


@dataclass(frozen=True)
class Family:
    """`bounds` holds the lowest and highest value of each parameter, in the order of `shape`."""

    label: str
    shape: Callable[[Values, Values, Values], Floats]
    bounds: dict[str, tuple[float, float]]


FAMILIES: dict[FamilyName, Family] = {
    "ayrton_perry": Family(
        "Ayrton-Perry", ayrton_perry, {"alpha": (0.0, 5.0), "plateau": (0.0, 1.0)}
    ),
    "winter": Family("Winter", winter, {"coefficient": (0.0, 0.25), "exponent": (0.05, 2.0)}),
}


@dataclass(frozen=True)
class FittedCurve:
    """`scale` multiplies the whole curve; only a safe bound takes it below 1."""

    family: FamilyName
    parameters: dict[str, float]
    scale: float = 1.0

    def __post_init__(self) -> None:
        bounds = FAMILIES[self.family].bounds
        if self.parameters.keys() != bounds.keys():
            raise InputError(f"a {self.family} curve needs the parameters {' and '.join(bounds)}")
        for name, (low, high) in bounds.items():
            if not low <= self.parameters[name] <= high:
                raise InputError(f"{name} = {self.parameters[name]} must be {low:g} to {high:g}")
        if not 0.0 < self.scale <= 1.0:
            raise InputError(f"scale = {self.scale} must be above 0 and at most 1")

    def __call__(self, slenderness: Values) -> Floats:
        return self.scale * FAMILIES[self.family].shape(slenderness, *self._pair)

    @property
    def limit(self) -> float:
        """The slenderness at which the curve starts to fall."""
        return float(winter_limit(*self._pair)) if self.family == "winter" else self._pair[1]

    def equation(self) -> list[str]:
        """Return the lines that define chi, the strength over the reference."""
        (first, second), top = self._pair, f"{self.scale:.4g}"
        flat = f"chi = {top} for lambda <= {self.limit:.4g}"
        if self.family == "winter":
            times, power = "" if top == "1" else f"{top} ", f"lambda^{2.0 * second:g}"
            return [flat, f"chi = {times}(1 - {first:g} / {power}) / {power} above that"]
        return [
            flat,
            f"chi = {top} / (phi + sqrt(phi^2 - lambda^2)) above that",
            f"phi = 0.5 (1 + {first:g} (lambda - {second:g}) + lambda^2)",
        ]

    @property
    def _pair(self) -> tuple[float, float]:
        first, second = (self.parameters[name] for name in FAMILIES[self.family].bounds)
        return first, second
