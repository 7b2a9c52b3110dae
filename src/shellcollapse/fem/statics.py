"""Linear static analysis."""

import numpy as np

from shellcollapse._arrays import place
from shellcollapse._threads import one_thread
from shellcollapse.errors import InputError
from shellcollapse.fem.fields import Solution, solution
from shellcollapse.fem.matrix import Factor
from shellcollapse.fem.model import FREEDOMS, Model
from shellcollapse.fem.pressure_cautions import warn_about_pressure
from shellcollapse.fem.structure import State, Structure


@one_thread
def linear(model: Model) -> Solution:
    """Return the linear elastic response to all loads and prescribed displacements."""
    structure = Structure(model, large=False, plastic=False)
    structure.check_solvable()
    warn_about_pressure(model, turning=False)
    state = linear_state(structure, 1.0)
    return solution(structure, state, structure.respond(state, matrix=False))


def linear_state(structure: Structure, load_factor: float) -> State:
    """Return the linear elastic state under the constant loads and this much of the others."""
    rest = structure.at_rest()
    response = structure.respond(rest)
    force = structure.layout.gather(load_factor * response.load - response.residual)
    motion = structure.nodal(elastic_factor(structure).solve(force), rest, load_factor)
    return structure.advance(rest, motion, load_factor)


def elastic_factor(structure: Structure) -> Factor:
    """Factorise the stiffness at rest, which must be the latest response; refuse a mechanism."""
    layout = structure.layout
    stiffness = structure.values[layout.diagonal]
    factor = structure.factorise()
    # A pivot that has lost 14 of its 16 digits is round-off.
    lost = ~((factor.inverse_pivots > 0.0) & (factor.inverse_pivots * stiffness < 1e14))
    if lost.any():
        node, freedom = divmod(int(layout.freedoms[np.argmax(lost)]), 6)
        raise InputError(
            f"nothing resists {FREEDOMS[freedom]} at node {node} at {place(structure.points[node])}"
            ": the model is a mechanism, or too thin for the arithmetic; support or join it there"
        )
    return factor
