"""Stiffeners across a member."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Stiffener:
    """A plate at x that fills the section between its walls, out to the tips of its flanges."""

    x: float
    thickness: float
