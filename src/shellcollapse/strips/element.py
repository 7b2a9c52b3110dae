"""The strip: linear membrane and cubic bending displacements across it, one half-wave along it.

With k = pi / half-wavelength, a strip moves u cos(k x) along the member, v sin(k x) across its
width and w sin(k x) normal to it. The formulation is Cheung's, as CUFSM has it.
"""

import numpy as np
from scipy.sparse import csr_array, diags_array, vstack

from shellcollapse._arrays import Floats, Ints
from shellcollapse.strips.model import StripModel

_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)  # exact for w^2 times a linear stress
_SHARES = 0.5 * (_ROOTS + 1.0)
_LINEAR = np.array([[1.0, 0.0], [-1.0, 1.0]])  # rows are powers of the share, columns functions
_CUBIC = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]], dtype=float)


def strain_operator(model: StripModel) -> csr_array:
    """Return B0, B1 and B2 stacked: the strain energy of d is |(B0 + k B1 + k^2 B2) d|^2."""
    (u, v, w), (du, dv, dw), (_, _, ddw) = (_at_gauss_points(model, order) for order in range(3))
    zero = np.zeros_like(u)
    e, nu, g = (column[:, None, None] for column in model.materials.T)
    root, plate = np.sqrt(_gauss_areas(model))[..., None], np.sqrt(e / (1.0 - nu**2))
    bending = model.thicknesses[:, None, None] / np.sqrt(12.0)

    def scaled(along: Floats, across: Floats, shear: Floats) -> Floats:
        """Plane-stress energy as a sum of three squares."""
        terms = [np.sqrt(e) * along, plate * (across + nu * along), np.sqrt(g) * shear]
        return np.asarray(root * np.array(terms))

    membrane = [scaled(zero, dv, du), scaled(-u, zero, v), scaled(zero, zero, zero)]
    flexure = [scaled(zero, -ddw, zero), scaled(zero, zero, 2.0 * dw), scaled(w, zero, zero)]
    nodes = np.flatnonzero(model.areas)
    modulus = np.zeros(len(model.points))
    modulus[model.strips] = model.materials[:, :1]
    stringers = diags_array(np.repeat(np.sqrt(modulus * model.areas), 4)).tocsr()[4 * nodes]
    blocks = []
    for power in range(3):
        rows = np.concatenate([membrane[power], bending * flexure[power]])
        blocks += [_scattered(model, rows), stringers * float(power == 1)]
    return csr_array(vstack(blocks))


def series_strains(model: StripModel) -> tuple[csr_array, csr_array, csr_array]:
    """Return the strains that multiply Y, Y' and Y'', if u varies as Y' and the rest as Y."""
    whole, axial = strain_operator(model), 1.0 * (np.arange(model.free.size) % 4 == 0)
    rows, u, rest = whole.shape[0] // 3, diags_array(axial), diags_array(1.0 - axial)
    b0, b1, b2 = (whole[i * rows : (i + 1) * rows] for i in range(3))
    return b0 @ rest, b0 @ u + b1 @ rest, -(b1 @ u + b2 @ rest)


def geometric_matrix(model: StripModel, stress: Floats) -> csr_array:
    """Return G: the work of a nodal compression on d is k^2 d G d, in the units of the energy."""
    moves = _scattered(model, _at_gauss_points(model, 0))
    forces = _gauss_areas(model) * (stress[model.strips] @ np.array([1.0 - _SHARES, _SHARES]))
    stringers = np.outer(model.areas * stress, [1.0, 1.0, 1.0, 0.0]).ravel()
    walls = moves.T @ diags_array(np.tile(forces.ravel(), 3)) @ moves
    return csr_array(walls + diags_array(stringers))


def incidence(model: StripModel) -> csr_array:
    """Return a row for each strip, with ones at its eight freedoms."""
    return _scattered(model, np.ones((len(model.strips), 1, 8)))


def interpolate(model: StripModel, shape: Floats, points: Floats) -> Floats:
    """Return the (k, 3) moves along x, y and z that an (n, 4) shape gives to (k, 2) points."""
    offsets, chords = points[:, None] - model.points[model.strips[:, 0]], model.chords
    shares = np.clip((offsets * chords).sum(axis=2) / model.widths**2, 0.0, 1.0)
    nearest = np.linalg.norm(offsets - shares[..., None] * chords, axis=2).argmin(axis=1)
    functions = _functions(model, nearest, shares[np.arange(len(points)), nearest][:, None], 0)
    u, v, w = np.einsum("ckf,kf->ck", functions[:, :, 0], shape.ravel()[_freedoms(model)[nearest]])
    cos, sin = model.tangents[nearest].T
    return np.column_stack([u, v * cos - w * sin, v * sin + w * cos])


def _functions(model: StripModel, strips: Ints, shares: Floats, order: int) -> Floats:
    """Return a derivative across the strips of u, v and w by their freedoms, (3, m, points, 8)."""
    b = model.widths[strips, None, None]
    cos, sin = (column[:, None, None] for column in model.tangents[strips].T)
    linear, cubic = (
        np.polynomial.polynomial.polyval(
            shares[..., None], np.polynomial.polynomial.polyder(table, order), tensor=False
        )
        / b**order
        for table in (_LINEAR, _CUBIC)
    )
    functions = np.zeros((3, *shares.shape, 2, 4))
    functions[0, ..., 0] = linear
    functions[1, ..., 1], functions[1, ..., 2] = cos * linear, sin * linear
    functions[2, ..., 1], functions[2, ..., 2] = -sin * cubic[..., ::2], cos * cubic[..., ::2]
    functions[2, ..., 3] = b * cubic[..., 1::2]
    return functions.reshape(3, *shares.shape, 8)


def _at_gauss_points(model: StripModel, order: int) -> Floats:
    count = len(model.strips)
    return _functions(model, np.arange(count), np.tile(_SHARES, (count, 1)), order)


def _gauss_areas(model: StripModel) -> Floats:
    return np.outer(model.widths * model.thicknesses, 0.5 * _WEIGHTS)


def _freedoms(model: StripModel) -> Ints:
    return np.asarray(4 * model.strips[:, :, None] + np.arange(4)).reshape(-1, 8)


def _scattered(model: StripModel, rows: Floats) -> csr_array:
    """Turn (..., m, points, 8) rows on the strips' freedoms into rows on the model's."""
    columns = np.broadcast_to(_freedoms(model)[:, None], rows.shape)
    starts = np.arange(0, rows.size + 1, 8)
    shape = (rows.size // 8, model.free.size)
    matrix = csr_array((rows.flatten(), columns.flatten(), starts), shape)
    matrix.eliminate_zeros()
    return matrix
