"""The strength that cold forming gives to a corner."""

import math

import numpy as np

from shellcollapse.materials.curves import Material

_PROOF_STRAIN = 0.002


def corner_strength(flat: Material, f_y: float, inside_radius: float, thickness: float) -> float:
    """Return the yield strength of a corner, by Rossi, Afshan and Gardner (2013).

    A steel with no hardening takes Gardner and Yun's (2018) ultimate strength for cold-formed
    steel. Both are cited as generally known; the papers were not opened.
    """
    f_u = flat.flow_stress[-1]
    if f_u < 1.01 * f_y:
        f_u = f_y * (1.0 + (130.0 / f_y) ** 1.4)
    proof = _PROOF_STRAIN + f_y / flat.elastic_modulus
    exponent = math.log(f_y / f_u) / math.log(proof / max(1.0 - f_y / f_u, 2.0 * proof))
    strain = thickness / (4.0 * inside_radius + 2.0 * thickness)
    return float(np.clip(0.85 * f_y * (1.0 + strain / proof) ** exponent, f_y, f_u))


def strengthened(flat: Material, f_y: float, raised: float) -> Material:
    """Return the curve scaled to a higher yield strength, and rising to the same ultimate one."""
    stress = np.array(flat.flow_stress)
    hardening = max(stress[-1] - raised, 0.0) / max(stress[-1] - f_y, 1e-9)
    stress = np.where(stress <= f_y, stress * raised / f_y, raised + hardening * (stress - f_y))
    return Material(
        flat.elastic_modulus, flat.poisson_ratio, flat.plastic_strain, tuple(stress.tolist())
    )


def blended(one: Material, other: Material, share: float) -> Material:
    """Return the curve of a strip of which this share is of the other material."""
    strain = np.union1d(one.plastic_strain, other.plastic_strain)
    first, second = (np.interp(strain, m.plastic_strain, m.flow_stress) for m in (one, other))
    stress = np.maximum.accumulate(first + share * (second - first))
    return Material(
        one.elastic_modulus, one.poisson_ratio, tuple(strain.tolist()), tuple(stress.tolist())
    )
