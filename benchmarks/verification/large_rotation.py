"""The geometrically nonlinear problems of Sze, Liu and Lo (2004), on default solver settings."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from benchmarks.references import columns
from benchmarks.verification.linear import cylinder_mesh, hemisphere_model
from shellcollapse import fem
from shellcollapse._arrays import Floats
from shellcollapse.materials import elastic
from shellcollapse.mesh import surface_mesh


@dataclass(frozen=True)
class Curves:
    """Our path and the reference. Row 0 of each is the load ratio; the others are `names`."""

    path: fem.Path
    names: tuple[str, ...]
    ours: Floats
    reference: Floats
    turns_back: bool = False

    @property
    def error(self) -> float:
        """The largest miss at any reference point, over the curve's range.

        It is the difference in displacement at equal load. Where the load turns back that has
        no meaning, and it is the distance to our curve with both axes scaled by their ranges.
        """
        ranges = np.ptp(self.reference, axis=1, keepdims=True)
        ours, reference = self.ours / ranges, self.reference / ranges
        if not self.turns_back:
            at_loads = [np.interp(reference[0], ours[0], row) for row in ours[1:]]
            return float(np.abs(at_loads - reference[1:]).max())
        starts, chords = ours.T[:-1], np.diff(ours.T, axis=0)
        offsets = reference.T[:, None] - starts
        shares = np.clip((offsets * chords).sum(axis=2) / (chords**2).sum(axis=1), 0.0, 1.0)
        return float(np.linalg.norm(offsets - shares[..., None] * chords, axis=2).min(axis=1).max())


def _trace(model: fem.Model, weight: float, load_factor: float = 1.0) -> fem.Path:
    return fem.nonlinear(replace(model, drilling_weight=weight), load_factor=load_factor)


def _strip(length: float, n: int, weight: float, load: fem.EdgeLoad, reference: Floats) -> Curves:
    mesh = surface_mesh(lambda u, v: (length * u, v, 0.0), n, 1)
    shells = [fem.Shell(0.1, elastic(1.2e6, 0.0))]
    path = _trace(fem.Model(mesh, shells, [fem.Support("u0")], [load]), weight)
    ours = [path.load_factors, -path.displacement("u1", "ux"), path.displacement("u1", "uz")]
    return Curves(path, ("shortening", "deflection"), np.array(ours), reference)


def cantilever(n: int, weight: float) -> Curves:
    return _strip(10.0, n, weight, fem.EdgeLoad("u1", fz=4.0), columns("sze_cantilever_shear"))


def roll_up(n: int, weight: float) -> Curves:
    """The reference is the circular arc that a constant moment gives."""
    ratio = np.linspace(0.0, 1.0, 21)
    exact = [ratio, 12.0 * (1.0 - np.sinc(2.0 * ratio)), 12.0 * np.pi * ratio * np.sinc(ratio) ** 2]
    return _strip(
        12.0, n, weight, fem.EdgeLoad("u1", my=-2.0 * np.pi * 100.0 / 12.0), np.array(exact)
    )


def slit_plate(n: int, weight: float) -> Curves:
    def ring(u: Floats, v: Floats) -> tuple[Floats, Floats, float]:
        return (6.0 + 4.0 * u) * np.cos(2 * np.pi * v), (6.0 + 4.0 * u) * np.sin(2 * np.pi * v), 0.0

    mesh = surface_mesh(ring, n, 8 * n)
    shells, loads = [fem.Shell(0.03, elastic(21e6, 0.0))], [fem.EdgeLoad("v1", fz=0.8)]
    path = _trace(fem.Model(mesh, shells, [fem.Support("v0")], loads), weight)
    lip = [path.displacement(int(node), "uz") for node in mesh.nodes("v1")[[0, -1]]]
    ours = np.array([path.load_factors, *lip])
    return Curves(path, ("inner end", "outer end"), ours, columns("sze_slit_annular_plate"))


def hemisphere(n: int, weight: float) -> Curves:
    model = hemisphere_model(0.04, n, 200.0)
    path = _trace(model, weight)
    out, inward = model.mesh.node_at(10.0, 0.0, 0.0), model.mesh.node_at(0.0, 10.0, 0.0)
    ours = [path.load_factors, path.displacement(out, "ux"), -path.displacement(inward, "uy")]
    return Curves(path, ("outward", "inward"), np.array(ours), columns("sze_hemisphere"))


_OCTANT = [fem.Symmetry("u0", "x"), fem.Symmetry("v0", "y"), fem.Symmetry("v1", "z")]


def pulled_cylinder(n: int, weight: float) -> Curves:
    """An eighth of a cylinder with free ends, pulled apart by two forces of 40,000."""
    mesh = cylinder_mesh(4.953, 5.175, np.pi / 2, n)
    shells, loads = [fem.Shell(0.094, elastic(10.5e6, 0.3125))], [fem.NodalLoad(0, fz=1e4)]
    path = _trace(fem.Model(mesh, shells, _OCTANT, loads), weight)
    side = [-path.displacement(mesh.node_at(x, 4.953, 0.0), "uy") for x in (0.0, 5.175)]
    ours = np.array([path.load_factors, path.displacement(0, "uz"), *side])
    names = ("load point", "side, middle", "side, end")
    return Curves(path, names, ours, columns("sze_pulled_cylinder"), turns_back=True)


def pinched_cylinder(n: int, weight: float, last: float = 1.0) -> Curves:
    """An eighth of a cylinder between diaphragms, pinched by two forces of `last` x 12,000."""
    mesh = cylinder_mesh(100.0, 100.0, np.pi / 2, n)
    shells, loads = [fem.Shell(1.0, elastic(30e3, 0.3))], [fem.NodalLoad(0, fz=-3000.0)]
    supports = [*_OCTANT, fem.Support("u1", "uy uz rx")]
    path = _trace(fem.Model(mesh, shells, supports, loads), weight, last)
    side = path.displacement(mesh.node_at(0.0, 100.0, 0.0), "uy")
    ours = np.array([path.load_factors, -path.displacement(0, "uz"), side])
    names, reference = ("load point", "side"), columns("sze_pinched_cylinder")
    return Curves(path, names, ours, reference[:, reference[0] <= last], turns_back=True)


def semi_cylinder(n: int, weight: float, faceted: bool = False) -> Curves:
    """Half of a half cylinder, clamped at one end and pinched at the other by 2,000."""
    mesh = cylinder_mesh(101.6, 304.8, np.pi / 2, n)
    model = fem.Model(
        replace(mesh, normals=None) if faceted else mesh,
        [fem.Shell(3.0, elastic(2068.5, 0.3))],
        [fem.Support("u1"), fem.Symmetry("v0", "y"), fem.Support("v1", "uz rx")],
        [fem.NodalLoad(0, fz=-1000.0)],
    )
    path = _trace(model, weight)
    ours = np.array([path.load_factors, -path.displacement(0, "uz")])
    return Curves(path, ("load point",), ours, columns("sze_semi_cylinder"))


def roof_model(t: float, n: int) -> fem.Model:
    return fem.Model(
        cylinder_mesh(2540.0, 254.0, 0.1, n),
        [fem.Shell(t, elastic(3102.75, 0.3))],
        [fem.Symmetry("u0", "x"), fem.Symmetry("v0", "y"), fem.Support("v1", "ux uy uz")],
        [fem.NodalLoad(0, fz=-750.0)],
    )


def hinged_roof(n: int, weight: float, t: float) -> Curves:
    reference = columns(f"sze_hinged_roof_t{t:g}".replace(".", "p"))
    path = _trace(roof_model(t, n), weight, reference[0, -1])
    ours = np.array([path.load_factors, -path.displacement(0, "uz")])
    return Curves(path, ("centre",), ours, reference, turns_back=True)


# Each takes the divisions of its mesh, and the drilling weight.
PROBLEMS: dict[str, tuple[Callable[[int, float], Curves], int]] = {
    "cantilever": (cantilever, 16),
    "roll-up": (roll_up, 64),
    "slit plate": (slit_plate, 12),
    "hemisphere": (hemisphere, 40),
    "pulled cylinder": (pulled_cylinder, 32),
    "pinched cylinder": (pinched_cylinder, 48),
    "semi-cylinder": (semi_cylinder, 40),
    "thick roof": (partial(hinged_roof, t=12.7), 16),
    "thin roof": (partial(hinged_roof, t=6.35), 24),
}
