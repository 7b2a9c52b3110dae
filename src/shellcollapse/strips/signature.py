"""A signature curve with its minima and critical modes, ready to be shown or stored."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.strips.critical import StripMode, Strips, distinct
from shellcollapse.strips.kinds import Kind
from shellcollapse.strips.minima import search_lengths
from shellcollapse.strips.model import StripModel
from shellcollapse.strips.symmetry import Axis, Symmetry

_POINTS = 100
_KINDS: tuple[Kind, ...] = ("local", "distortional")


@dataclass(frozen=True, eq=False)
class Signature:
    """
    factors      the lowest at each half-wavelength, and `kinds` the names of those modes
    by_symmetry  the same for each class, where there are two
    critical     the lowest local and distortional modes
    minima       those of the curve and the critical modes, shortest first
    others       the critical modes of each class that are not among the minima
    searched     whether minima were sought between and beyond the half-wavelengths
    """

    half_wavelengths: Floats
    factors: Floats
    kinds: list[Kind | None]
    symmetry_axis: Axis | None
    by_symmetry: dict[Symmetry, Floats]
    critical: dict[Kind, StripMode | None]
    minima: list[StripMode]
    others: list[StripMode]
    warnings: list[str]
    searched: bool = True


def default_lengths(model: StripModel) -> Floats:
    first, *_, last = search_lengths(model, 2.0)
    return np.geomspace(first, last, _POINTS)


def signature(strips: Strips, half_wavelengths: Floats) -> Signature:
    """The minima are searched for at all half-wavelengths, whichever ones the curve is given at."""
    names = [name for name in strips.symmetries if name is not None]
    critical = {kind: strips.lowest(kind) for kind in _KINDS}
    minima = distinct([*critical.values(), *strips.minima()])
    each = [strips.lowest(kind, name) for name in names for kind in _KINDS]
    firsts = [strips.at(length) for length in half_wavelengths]
    return Signature(
        half_wavelengths=half_wavelengths,
        factors=strips.curve(half_wavelengths),
        kinds=[None if mode is None else mode.kind for mode in firsts],
        symmetry_axis=strips.symmetry_axis,
        by_symmetry={name: strips.curve(half_wavelengths, name) for name in names},
        critical=critical,
        minima=sorted(minima, key=lambda mode: mode.half_wavelength),
        others=distinct([*minima, *each])[len(minima) :],
        warnings=[*_warnings(strips, half_wavelengths, minima), *_left_out(critical, firsts)],
    )


def _warnings(strips: Strips, lengths: Floats, minima: list[StripMode]) -> Iterator[str]:
    model = strips.model
    if (parts := model.parts.max() + 1) > 1:
        yield (
            f"the section has {parts} unconnected parts; each buckles alone, under its share of "
            "the stress on the whole, and no fastener is allowed for"
        )
    if not model.free.all():
        yield (
            "some freedoms are held: the factors allow for that, but the kinds are defined for a "
            "free section, so check them against the shapes"
        )
    for mode in minima:
        if mode.load_factor == 0.0:
            yield f"the held axial force alone buckles the {mode.kind} mode, so its factor is 0"
        elif mode.constrained:
            yield (
                f"the curve has no minimum for the critical {mode.kind} mode, so its factor of "
                f"{mode.load_factor:.3g} is an estimate; check it on the curve, or with --shell"
            )
    if (buckled := lengths[strips.curve(lengths) == 0.0]).size:
        yield (
            f"the curve is at 0 where the held axial force alone buckles the section, first at a "
            f"half-wavelength of {buckled[0]:.4g}"
        )


def _left_out(critical: dict[Kind, StripMode | None], firsts: list[StripMode | None]) -> list[str]:
    """An open section whose lips are in tension can still distort as it buckles sideways."""
    factors = [mode.load_factor for mode in firsts if mode and mode.kind == "distortional"]
    if critical["distortional"] is not None or not factors:
        return []
    return [
        f"the curve is distortional down to a factor of {min(factors):.3g}, though the load "
        "brings no critical distortional mode; the design rules leave that part of it out"
    ]
