"""Small models that show the mesh error of both elements, and the effect of finite strain."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from shellcollapse import fem, materials
from shellcollapse._arrays import Floats
from shellcollapse.fem.model import Element, Strain
from shellcollapse.mesh import Mesh, join, surface_mesh

STEEL = materials.perfectly_plastic(355.0)


class Division(NamedTuple):
    """Elements for each half-wave, and the widest one across over those at the folds."""

    element: Element
    across: int
    along: int
    grading: float = 1.0


Loads = Callable[[Division], tuple[float, float]]
"""Returns a model's elastic critical load and its peak."""


def _spacing(count: int, folds: tuple[bool, bool], grading: float) -> Floats:
    steps = np.arange(count)
    away = np.min([way for way, fold in zip((steps, steps[::-1]), folds, strict=True) if fold], 0)
    widths = grading ** (away / max(away.max(), 1))
    return np.append(0.0, np.cumsum(widths) / widths.sum())


def _through(values: Floats, share: Floats) -> Floats:
    return np.asarray(np.interp(share, np.linspace(0.0, 1.0, len(values)), values))


def _path(model: fem.Model, imperfection: Floats) -> fem.Path:
    mesh = model.mesh.moved(imperfection, smooth=model.element == "enhanced")
    return fem.nonlinear(replace(model, mesh=mesh), stop_below_peak=0.98, max_plastic_strain=0.3)


def _squeezed(
    mesh: Mesh, t: float, held: Sequence[fem.Support | fem.Symmetry | fem.Spring], element: Element
) -> fem.Model:
    """Return a model from crest to crest, whose load factor is its stress over the yield stress."""
    first, *others = mesh.nodes("u1")
    plane = [fem.Spring([first, node], np.eye(6)[0] * [[1], [-1]], math.inf) for node in others]
    supports = [fem.Symmetry("u0", "x"), fem.Support("u1", "ry rz"), *plane, *held]
    loads = [fem.EdgeLoad("u1", fx=-STEEL.flow_stress[0] * t)]
    return fem.Model(mesh, [fem.Shell(t, STEEL)], supports, loads, element=element)


@dataclass(frozen=True)
class Stub:
    """One half-wave of a folded plate, from crest to crest, with its mode as the imperfection.

    `waves` is the share of a half-wave across each wall. A single wall is a hinged outstand.
    """

    corners: Sequence[tuple[float, float]]
    waves: Sequence[float]
    thickness: float
    length: float
    amplitude: float
    closed: bool = False

    def _model(self, division: Division) -> tuple[fem.Model, Floats]:
        """Return it, and where the nodes of a section lie, counted in walls."""
        places, last = np.zeros(1), len(self.waves) - 1
        for wall, share in enumerate(self.waves):
            count, folds = math.ceil(division.across * share), (wall > 0 or not last, wall < last)
            places = np.append(places, wall + _spacing(count, folds, division.grading)[1:])
        y, z = (_through(values, places / (last + 1)) for values in np.array(self.corners).T)
        mesh = surface_mesh(
            lambda u, v: (self.length * u, _through(y, v), _through(z, v)),
            division.along,
            len(places) - 1,
        )
        held: list[fem.Support | fem.Symmetry | fem.Spring] = [fem.Symmetry("v0", "z")]
        if not last:  # the spring only keeps the whole outstand from swinging
            swing = fem.Spring(mesh.nodes("v0")[[0, -1]], np.eye(6)[[3, 3]], 1e9)
            held = [fem.Support("v0", "uy uz ry"), swing]
        elif self.closed:
            held.append(fem.Symmetry("v1", "y"))
        else:
            held.append(fem.Support(int(np.argmin(abs(places - 1.0))), "uy"))
        return _squeezed(
            replace(mesh, normals=None), self.thickness, held, division.element
        ), places

    def _waved(self, model: fem.Model, section: Floats) -> Floats:
        x = model.mesh.points[:, :1]
        return np.tile(section, (len(x) // len(section), 1)) * np.cos(math.pi * x / self.length)

    def _mode(self, model: fem.Model, count: int) -> tuple[float, Floats]:
        """Return the lowest mode that has one half-wave."""
        modes = fem.buckling(model, 8)
        for factor, shape in zip(modes.factors, modes.shapes[..., :3] * [0, 1, 1], strict=True):
            wave = self._waved(model, shape[:count] - shape[-count:]) / 2.0
            if np.linalg.norm(wave) > 0.9 * np.linalg.norm(shape - shape.mean(axis=0)):
                return float(factor), wave[:count]
        raise RuntimeError("none of the modes has one half-wave")

    @cached_property
    def _shape(self) -> list[CubicSpline]:
        model, places = self._model(Division("enhanced", 24, 12))
        section = self._mode(model, len(places))[1]
        section *= np.sign(section.flat[abs(section).argmax()])
        section *= self.amplitude / np.linalg.norm(section, axis=1).max()
        walls = [abs(places - wall - 0.5) < 0.5 + 1e-9 for wall in range(len(self.waves))]
        return [CubicSpline(places[wall], section[wall]) for wall in walls]

    def path(self, division: Division, strain: Strain = "small") -> fem.Path:
        model, places = self._model(division)
        section = np.array([self._shape[min(int(s), len(self.waves) - 1)](s) for s in places])
        return _path(replace(model, strain=strain), self._waved(model, section))

    def __call__(self, division: Division) -> tuple[float, float]:
        model, places = self._model(division)
        return self._mode(model, len(places))[0], self.path(division).load_factors.max()


def square_tube(width_to_thickness: float) -> Stub:
    corners = [(50.0, 0.0), (50.0, 50.0), (0.0, 50.0)]
    return Stub(corners, (0.5, 0.5), 100.0 / width_to_thickness, 100.0, 0.5, closed=True)


def round_tube(division: Division) -> tuple[float, float]:
    """A quarter of a tube of R / t = 100, with an axisymmetric wave of 0.3 t."""
    length, arc = 17.28, math.pi / 2.0
    mesh = surface_mesh(
        lambda u, v: (length * u, 100.0 * np.cos(arc * v), 100.0 * np.sin(arc * v)),
        division.along,
        2 * division.across,
    )
    model = _squeezed(
        mesh, 1.0, [fem.Symmetry("v0", "z"), fem.Symmetry("v1", "y")], division.element
    )
    wave = mesh.points * [0.0, 0.003, 0.003] * np.cos(math.pi * mesh.points[:, :1] / length)
    modes = fem.buckling(model, 8)
    factor = modes.factors[abs((modes.shapes[..., :3] * wave).sum(axis=(1, 2))).argmax()]
    return factor, _path(model, wave).load_factors.max()


def patch_load(division: Division) -> tuple[float, float]:
    """Half of a 500 x 500 x 4 web with a 120 x 8 flange, loaded over 125.

    Its buckle fills half of the panel each way.
    """
    z, under = 500.0 * _spacing(2 * division.across, (False, True), division.grading), 62.5
    loaded = round(division.along / 4)
    x = np.union1d(
        np.linspace(0.0, under, loaded + 1), np.linspace(under, 250.0, division.along - loaded + 1)
    )
    web = surface_mesh(lambda u, v: (_through(x, u), 0.0, _through(z, v)), len(x) - 1, len(z) - 1)
    flange = surface_mesh(
        lambda u, v: (_through(x, u), 120.0 * v - 60.0, 500.0), len(x) - 1, division.across // 4 * 2
    )
    mesh = join({"web": web, "flange": flange})
    supports: list[fem.Support | fem.Symmetry] = [fem.Support("web.v0", "uy ry rz")]
    for part in ("web", "flange"):
        supports += [fem.Symmetry(f"{part}.u0", "x"), fem.Support(f"{part}.u1", "uy uz rx")]
    shells = [fem.Shell(4.0, STEEL, "web"), fem.Shell(8.0, STEEL, "flange")]
    loads = [fem.EdgeLoad(mesh.nodes("web.v1")[: loaded + 1], fz=-8.0)]
    model = fem.Model(mesh, shells, supports, loads, element=division.element)
    along, _, up = math.pi * mesh.points.T / 500.0
    bow = np.outer(np.cos(along) * np.sin(up), [0.0, 2.5, 0.0])
    return fem.buckling(model).factors[0], _path(model, bow).load_factors.max()


def stocky_tube(size: float, element: Element, strain: Strain) -> tuple[float, float]:
    """Return the peak in kN of an RHS 120 x 80 x 8 between platens, and its shortening then."""
    plastic = np.array([0.0, 0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.25, 0.5, 1.0])
    stress = np.array([355.0, 400.0, 432.0, 478.0, 522.0, 552.0, 588.0, 636.0, 710.0, 800.0])
    steel = materials.measured([0.0, *(plastic + stress / 210_000.0)], [0.0, *stress], "true")
    along, arc = round(165.0 / size), math.pi / 2.0
    mesh = join(
        {
            "side": surface_mesh(lambda u, v: (165 * u, 36, 44 * v), along, round(44 / size)),
            "corner": surface_mesh(
                lambda u, v: (165 * u, 24 + 12 * np.cos(arc * v), 44 + 12 * np.sin(arc * v)),
                along,
                max(3, round(19 / size)),
            ),
            "top": surface_mesh(lambda u, v: (165 * u, 24 - 24 * v, 56), along, round(24 / size)),
        }
    )
    x, y, z = mesh.points.T
    outwards = 0.3 * np.cos(math.pi * z / 88.0) * (z < 44.0)
    inwards = 0.1636 * np.cos(math.pi * y / 48.0) * (y < 24.0)
    wave = np.cos(math.pi * x / 110.0)[:, None] * np.column_stack([0.0 * x, outwards, -inwards])
    middle, platen = np.flatnonzero(x < 1e-6), np.flatnonzero(x > 164.999)
    planes = [fem.Symmetry(middle, "x"), fem.Symmetry("side.v0", "z"), fem.Symmetry("top.v1", "y")]
    ends = (fem.Support(platen), fem.Prescribed(platen, "ux", -0.5))
    model = fem.Model(
        mesh, [fem.Shell(8.0, steel)], [*planes, *ends], element=element, strain=strain
    )
    path = _path(model, wave)
    forces = -4e-3 * path.reaction(platen, "ux")
    return forces.max(), path.load_factors[forces.argmax()]
