"""What Baptista's closed forms for the plastic N-M interaction have in common.

They relate n = N / (A f_y), with compression positive, to m = M / (W_el f_y). The methods give the
branch of positive moments; the other follows from m(-n) = -m(n).
"""

from collections.abc import Callable
from typing import Protocol

from shellcollapse.design.resistance import Step
from shellcollapse.errors import InputError

_HALVINGS = 55  # as many as a float has bits


class ClosedForm(Protocol):
    """A section and the axis about which it bends."""

    @property
    def area(self) -> float: ...

    @property
    def w_el(self) -> float: ...

    def moment(self, n: float) -> float:
        """Return the fully plastic m."""

    def forces(self, m: float) -> tuple[float, float]:
        """Return the least and the largest n under which the section carries m."""

    def elastic_moment(self, n: float) -> float:
        """Return m at first yield."""

    def elastic_forces(self, m: float) -> tuple[float, float]:
        """Return the least and the largest n under which m causes no yield."""

    def working(self, n: float) -> list[Step]:
        """Return the lines that lead to moment(n)."""


def checked_force(n: float) -> float:
    if not abs(n) <= 1.0:
        raise InputError(f"n = {n} is beyond the squash load; give a value from -1 to 1")
    return n


def checked_moment(m: float, largest: float) -> float:
    if not 0.0 <= m <= largest * (1.0 + 1e-12):
        raise InputError(f"m = {m} is outside the limit; give a value from 0 to {largest:.6g}")
    return min(m, largest)


def last_true(holds: Callable[[float], bool], start: float, end: float) -> float:
    """Return where, on the way from start to end, a condition stops holding."""
    for _ in range(_HALVINGS):
        middle = 0.5 * (start + end)
        start, end = (middle, end) if holds(middle) else (start, middle)
    return start


class Symmetric:
    """The elastic limit of a section that is symmetric about the axis of bending."""

    def elastic_moment(self, n: float) -> float:
        return 1.0 - abs(checked_force(n))

    def elastic_forces(self, m: float) -> tuple[float, float]:
        n = 1.0 - checked_moment(m, 1.0)
        return -n, n
