"""A model made ready for analysis: its states, and its response to each."""

from functools import partial

import numpy as np

from shellcollapse._arrays import Floats, place
from shellcollapse._threads import side_by_side, thread_count
from shellcollapse.errors import InputError
from shellcollapse.fem.assembler import Assembler
from shellcollapse.fem.attachments import Actions, Attachments
from shellcollapse.fem.constraints import resolve_constraints
from shellcollapse.fem.drilling import about_fixed_axis, drilling_stiffness
from shellcollapse.fem.kernels.assembly import assemble
from shellcollapse.fem.kernels.data import HISTORY_SIZE, History, Sums, Theory, Walls
from shellcollapse.fem.kernels.vectors import spin_rotations
from shellcollapse.fem.matrix import Factor, nodal_times
from shellcollapse.fem.mechanisms import check_supported
from shellcollapse.fem.model import Model
from shellcollapse.fem.numbering import Layout
from shellcollapse.fem.reference import reference_shape, simpson_layers, undeformed
from shellcollapse.fem.sharing import batch_of, element_stages
from shellcollapse.fem.state import Response, State
from shellcollapse.materials.curves import Material, true_curve, von_mises

__all__ = ["Response", "State", "Structure"]


class Structure:
    """The equations of a model. `large` and `plastic` switch its two nonlinearities on.

    `residual_stress`, (e, 2, 3), is xx, yy and xy on each element's bottom and top faces,
    and needs plasticity. The mesh is taken as the shape that the member has with this stress in
    it, as a measured one is, so any force that the stress leaves at the nodes is held.
    """

    def __init__(
        self, model: Model, *, large: bool, plastic: bool, residual_stress: Floats | None = None
    ) -> None:
        mesh = model.mesh
        self.model, self.large = model, large
        finite = large and model.strain == "finite"
        self.theory = Theory(large, model.element == "enhanced", finite)
        self.constraints = resolve_constraints(model)
        self.points, leaders = self.constraints.points, self.constraints.leaders
        self.shape = reference_shape(mesh)
        self.walls = _walls(model, plastic, finite)
        self.attached = Attachments(model, self.constraints, self.shape, self.walls, large=large)
        self._bodies = self.attached.bodies
        self._used = used = np.isin(np.arange(len(leaders)), leaders[mesh.quads])
        used[[tie.reference for tie in self.attached.ties]] = True
        free = used[:, None] & ~self.constraints.held
        self._matrix = Assembler(mesh, self.shape.areas, self.constraints, self.attached, used)
        self.plastic = bool(np.isfinite(self.walls.first_yield).any())
        self.reference_load, self.constant_load = self.attached.growing, self.attached.constant
        loaded = (self.reference_load != 0.0) | (self.constant_load != 0.0)
        loose = np.flatnonzero(loaded.any(axis=1) & ~used[leaders])
        if loose.size:
            raise InputError(
                f"node {loose[0]} at {place(self.points[loose[0]])} is loaded but belongs to no "
                "element; load a node of the shell"
            )
        turning = free[leaders, 3:]
        self.has_skew_part = large and bool(about_fixed_axis(loaded[:, 3:], turning).any())
        """Whether a moment acts on a node that is free to turn about both other axes."""
        acted_on = loaded | self.constraints.held
        acted_on.flat[self.attached.springs.weights.indices] = True
        under_moment = about_fixed_axis(acted_on[:, 3:], turning)
        drilling = drilling_stiffness(
            model, self.shape.areas, self.walls.thickness, under_moment, large=large
        )
        first = undeformed(mesh, self.shape, self.walls, drilling, enhanced=self.theory.enhanced)
        along = mesh.points[mesh.quads, np.ptp(mesh.points, axis=0).argmax()].mean(axis=1)
        self._stages = [
            side_by_side(partial(batch_of, first), stage)
            for stage in element_stages(leaders[mesh.quads], along, thread_count())
        ]
        self.element_size = float(np.sqrt(4.0 * self.shape.areas.mean()))
        self.driven = bool(self.constraints.drive.any())
        self._drive_forces = np.zeros_like(self.constant_load)
        self.residual_stress = residual_stress
        self._held_force = np.zeros_like(self.constant_load)
        if residual_stress is not None:
            rest = self.at_rest()
            self._held_force = self.respond(rest, matrix=False).residual + self._bodies.at_leaders(
                self.constant_load, rest.rotations
            )

    @property
    def layout(self) -> Layout:
        """Contact may change the order of elimination, but never the numbers of the equations."""
        return self._matrix.layout

    @property
    def values(self) -> Floats:
        """The matrix of the latest response that had one."""
        return self._matrix.values

    @property
    def factor(self) -> Factor:
        """The one factor that the structure keeps."""
        return self._matrix.factor

    def comes_to_touch(self, state: State, before: State) -> bool:
        """Return whether a solution was found without contact, and must be found again with it."""
        return bool(self.attached.surfaces and self.attached.surfaces.wakes(state, before))

    def check_solvable(self) -> None:
        """Refuse a model that is not held, or that nothing loads."""
        check_supported(
            self.constraints, self.model.mesh.quads, self._used, self.attached.restraints()
        )
        load = self._bodies.at_leaders(self.reference_load, self.at_rest().rotations)
        if not (self.layout.gather(load).any() or self.constraints.drive.any()):
            raise InputError(
                "the load factor scales nothing; add a load on a free freedom that is not "
                "constant, or a prescribed displacement"
            )

    def at_rest(self) -> State:
        n_layers = len(self.walls.layer_heights) if self.plastic else 1
        return State(
            0.0,
            np.zeros((len(self.points), 6)),
            np.tile(np.eye(3), (len(self.points), 1, 1)),
            np.zeros((self.model.mesh.quads.size, n_layers, HISTORY_SIZE))
            if self.residual_stress is None
            else np.repeat(self._locked_in(self.residual_stress), 4, axis=0),
        )

    def _locked_in(self, faces: Floats) -> Floats:
        """Return each element's history of the plastic strain that leaves these stresses."""
        z = self.walls.layer_heights[:, None]
        stress = faces[:, :1] * (0.5 - z) + faces[:, 1:] * (0.5 + z)
        modulus, poisson = self.walls.modulus[:, None], self.walls.poisson[:, None]
        (xx, yy, xy), hardened = np.moveaxis(stress / modulus[..., None], 2, 0), von_mises(stress)
        equivalent = hardened.copy()
        for shell in self.model.shells:  # a rounded curve has hardened on the way to this stress
            rows = self.model.mesh.elements(shell.region)
            curve = _hardening(shell.material, self.theory.finite)
            hardened[rows] = np.interp(equivalent[rows], *curve)
        strains = [poisson * yy - xx, poisson * xx - yy, -2.0 * (1.0 + poisson) * xy]
        return np.stack([*strains, hardened], axis=-1)

    def advance(
        self, state: State, increment: Floats, load_step: float, *, guessed: bool = False
    ) -> State:
        """Return the state moved by an (n, 6) increment, with the rigid bodies kept rigid.

        A `guessed` increment, which solves no equations, leaves the couplings' forces as they are.
        """
        motion, rotations = state.motion + increment, state.rotations
        if self.large:
            rotations = rotations.copy()
            spin_rotations(rotations, increment)
            self._bodies.carry(motion, rotations)
            for tie in self.attached.ties:
                slips = tie.slips(state.motion, state.rotations)
                if not guessed:
                    slips += tie.slip_rates(state.motion, state.rotations, increment)
                tie.restore(motion, rotations, slips)
        else:
            self._bodies.follow(motion, rotations)
        anchor = state.motion if state.anchor is None else state.anchor
        return State(state.load_factor + load_step, motion, rotations, state.history, anchor)

    def nodal(self, vector: Floats, state: State, load_step: float = 0.0) -> Floats:
        """Return the small (n, 6) motion that has a vector's values at the free freedoms."""
        motion = self.layout.spread(vector) + load_step * self.constraints.drive
        self._bodies.follow(motion, state.rotations)
        return motion

    def respond(
        self,
        state: State,
        *,
        matrix: bool = True,
        buckling: bool = False,
        actions: Actions | None = None,
    ) -> Response:
        """Assemble forces, and into `values` the tangent or the geometric stiffness.

        Without `matrix` the values stay, and so does the part of the response's `load` that
        prescribed motion causes. `actions` replaces those of this model's own attachments.
        """
        quads, rotations = self.model.mesh.quads, state.rotations
        sums = Sums(
            np.zeros_like(state.motion),
            np.zeros_like(state.motion),
            np.empty(len(quads)),
            np.empty((quads.size, 6)),
            History(state.history, np.empty_like(state.history), np.zeros(quads.size, dtype=bool)),
        )
        actions = actions or self.attached.actions(state)
        if matrix:
            self._matrix = self._matrix.with_room_for(actions, state)
        values = self.values if matrix else np.empty(0)
        values[:] = 0.0
        given = (self._matrix.elements, self.walls, state.motion, rotations, self.theory, buckling)
        for stage in self._stages:
            side_by_side(lambda some: assemble(some, *given, sums, values), stage)
        if matrix:
            self._matrix.add_attached(state, actions, buckling=buckling)
            if self.driven:
                self._drive_forces = nodal_times(self.layout, values, self.constraints.drive)
        return Response(
            sums.force - self._held_force - self._bodies.at_leaders(actions.total, rotations),
            self._bodies.at_leaders(actions.growing, rotations) - self._drive_forces,
            sums.relaxed,
            float(np.sqrt(sums.squares.sum())),
            sums.strains,
            sums.history,
            max((one.penetration for one in actions.touches), default=0.0),
            any(not one.on_a_plate for one in actions.touches),
        )

    def applied(self, state: State) -> Floats:
        """Return the (n, 6) loads that act in a state."""
        return self.constant_load + state.load_factor * self.reference_load

    def factorise(self, values: Floats | None = None) -> Factor:
        """Factorise the latest matrix, or these values, in place of the last factor."""
        self.factor.factorise(self.values if values is None else values)
        return self.factor


def _hardening(material: Material, finite: bool) -> Floats:
    """Return a row of flow stresses and a row of plastic strains."""
    if finite:
        return true_curve(material).T
    return np.array([material.flow_stress, material.plastic_strain])


def _walls(model: Model, plastic: bool, finite: bool) -> Walls:
    mesh = model.mesh
    thickness, modulus, poisson, first_yield = np.zeros((4, len(mesh.quads)))
    start, stop = np.zeros((2, len(mesh.quads)), dtype=np.int64)
    strains: list[float] = []
    stresses: list[float] = []
    for shell in model.shells:
        rows, material = mesh.elements(shell.region), shell.material
        thickness[rows] = shell.thickness
        modulus[rows], poisson[rows] = material.elastic_modulus, material.poisson_ratio
        start[rows], first_yield[rows] = len(strains), np.inf
        if plastic and len(material.flow_stress):
            stress, strain = _hardening(material, finite)
            first_yield[rows] = stress[0]
            strains += strain.tolist()
            stresses += stress.tolist()
        stop[rows] = len(strains)
    bare = np.flatnonzero(thickness == 0.0)
    if bare.size:
        centre = mesh.points[mesh.quads[bare[0]]].mean(axis=0)
        raise InputError(
            f"element {bare[0]} at {place(centre)} has no thickness or material; add a Shell for "
            "its region, or one without a region for the whole mesh"
        )
    curves = (start, stop, np.array(strains, dtype=float), np.array(stresses, dtype=float))
    layers = simpson_layers(model.thickness_points)
    return Walls(thickness, modulus, poisson, first_yield, *curves, *layers)
