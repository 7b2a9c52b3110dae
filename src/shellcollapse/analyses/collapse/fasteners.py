"""The forces in the fasteners of a built-up member."""

from collections.abc import Iterator

import numpy as np

from shellcollapse.fem.structure import State, Structure
from shellcollapse.members.fasteners import each_one
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.results.run import FastenerForce, FastenerForces


def largest_forces(shell: ShellMember, structure: Structure, state: State) -> FastenerForces:
    found = list(_forces(shell, structure, state))
    count = sum(len(one.x) * len(one.at) for one in shell.member.fasteners)
    return FastenerForces(
        count, max(found, key=lambda f: f.shear), max(found, key=lambda f: f.tension)
    )


def _forces(shell: ShellMember, structure: Structure, state: State) -> Iterator[FastenerForce]:
    """A fastener on the cut at mid-span has half its tension in the model, and no slip along x."""
    attached, member = structure.attached, shell.member
    names = [
        structure.model.rigid_bodies[tie.reference - len(shell.mesh.points)].name
        for tie in attached.ties
    ]
    modelled = dict(zip(names, zip(attached.ties, attached.pulls(state), strict=True), strict=True))
    for number, (x, grip, _) in enumerate(each_one(member.section, member.fasteners)):
        if f"fastener_{number}" in modelled:
            tie, pulls = modelled[f"fastener_{number}"]
            second = np.isin(tie.nodes, shell.part_nodes[grip.parts[1]])
            force = pulls[second].sum(axis=0) @ state.rotations[tie.reference]
            if shell.prism.cut_at_midspan and np.isclose(x, shell.prism.length):
                force *= [0.0, 2.0, 2.0]
            tension, (y, z) = float(force @ grip.axis), grip.centre.tolist()
            yield FastenerForce(
                x, y, z, float(np.linalg.norm(force - tension * grip.axis)), max(tension, 0.0)
            )
