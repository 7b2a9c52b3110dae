"""A model's flat plates, and the forces in their planes that define the pure modes.

A local shape moves no plate across its own width, so those forces do no work on it. A distortional
shape is the deflection under such forces when they are in equilibrium among themselves. Rounded
corners and curved walls take no force, and so need not be made sharp.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
import scipy.linalg

from shellcollapse._arrays import Flags, Floats, Ints
from shellcollapse.sections.geometry import Wall
from shellcollapse.sections.lines import lines
from shellcollapse.sections.redrawing import tidied
from shellcollapse.strips.model import StripModel

_IN_LINE = math.radians(3.0)  # allows for coordinates that were typed to a few figures
_DOUBLES_BACK = math.radians(150.0)
_RANK = 1e-6


@dataclass(frozen=True, eq=False)
class Plates:
    """
    forces    (4 n, p)  a unit force spread across each plate
    balanced  (4 n, q)  their combinations that are in equilibrium on each part
    curved    (n,)      the nodes that lie on no plate
    star      whether all of a part's plates meet in one line, as in an angle or a tee
    """

    forces: Floats
    balanced: Floats
    curved: Flags
    star: bool


def find_plates(model: StripModel, bends: Floats) -> Plates:
    """`bends` are the strips' turns. Flat panels in line, as in an I's flange, are one plate."""
    meeting: list[list[int]] = [[] for _ in model.points]
    for strip, ends in enumerate(model.strips.tolist()):
        for node in ends:
            meeting[node].append(strip)
    flats = _flats(model, meeting, bends > 0.0) + _crowns(model, bends)
    forces = np.zeros((len(model.points), 4, len(flats)))
    curved, chords = np.ones(len(model.points), dtype=bool), model.chords
    for plate, strips in enumerate(flats):
        along = chords[strips] * np.sign(chords[strips] @ chords[strips[0]])[:, None]
        shares = 0.5 * along / np.linalg.norm(along.sum(axis=0))
        np.add.at(forces[:, 1:3, plate], model.strips[strips], shares[:, None])
        curved[model.strips[strips]] = False
    resultants = np.einsum("ncr,ncp->rp", model.rigid_motions(), forces[:, 1:3])
    flat = forces.reshape(model.free.size, len(flats))
    if not flats:
        return Plates(flat, flat, curved, star=False)
    star = any(
        np.linalg.matrix_rank(part, _RANK) == np.linalg.matrix_rank(part[:2], _RANK) == 2
        for part in resultants.reshape(-1, 3, len(flats))
    )
    return Plates(flat, flat @ scipy.linalg.null_space(resultants, _RANK), curved, star)


def facet_turns(model: StripModel) -> Floats:
    """Return the turn of each strip that stands for part of a curve, and zero for the others."""
    nodes = [(y, z) for y, z in model.points.tolist()]
    walls = [Wall(a, b, t) for (a, b), t in zip(model.strips, model.thicknesses, strict=True)]
    turns = np.zeros(len(walls))
    for segment in (one for line in lines(nodes, walls) for one in tidied(*line)):
        turns[list(segment.walls)] += abs(segment.sweep) / len(segment.walls)
    return turns


def _crowns(model: StripModel, bends: Floats) -> list[Ints]:
    """Return the middle of each short curve that doubles back: it is a flange with no flat."""
    facets, widths, crowns = np.flatnonzero(bends), model.widths, []
    curves = replace(model, strips=model.strips[facets]).parts[model.strips[facets, 0]]
    for curve in np.unique(curves):
        own = facets[curves == curve]
        if bends[own].sum() > _DOUBLES_BACK and widths[own].sum() < 0.25 * widths.sum():
            middles = model.points[model.strips[own]].mean(axis=1)
            reach = np.linalg.norm(middles - np.average(middles, 0, widths[own]), axis=1)
            crowns.append(own[reach <= (1.0 + _RANK) * reach.min()])
    return crowns


def _flats(model: StripModel, meeting: list[list[int]], facets: Flags) -> list[Ints]:
    """Group the other strips into straight runs, each grown from its widest strip."""
    directions, taken, flats = model.tangents @ [1.0, 1.0j], facets.copy(), []
    for seed in np.argsort(-model.widths, kind="stable"):
        if taken[seed]:
            continue
        in_line = np.abs((directions / directions[seed]).imag) < math.sin(_IN_LINE)
        run, taken[seed] = [seed], True
        for strip in run:  # grows as it goes
            for other in (other for node in model.strips[strip] for other in meeting[node]):
                if in_line[other] and not taken[other]:
                    taken[other] = True
                    run.append(other)
        flats.append(np.array(run))
    return flats
