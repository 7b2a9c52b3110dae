"""Why our perfect lozenges are above the thesis's: python -m benchmarks.thesis_variants

One thing is changed at a time, on the first, the middle and the last of its perfect beams. The
table goes to data/thesis_variants.csv, from which docs/thesis.md is written.
"""

import csv
from contextlib import nullcontext
from unittest import mock

import numpy as np

import shellcollapse
from benchmarks.references import DATA, lozenge_of, rows

_BASE = {"mesh.elements_per_wall": 7, "imperfection.mode": "none", "analysis.stop_below_peak": 0.99}
# The changed keys, and any number of Gauss points through the thickness, which no key offers.
VARIANTS = {
    "Ours, on his mesh": ({}, 0),
    "The enhanced element": ({"mesh.element": "enhanced"}, 0),
    "14 elements a wall": ({"mesh.elements_per_wall": 14}, 0),
    "2 Gauss points through the thickness": ({}, 2),
    "3 Gauss points": ({}, 3),
    "17 Simpson points": ({"mesh.thickness_points": 17}, 0),
    "Small strain": ({"mesh.strain": "small"}, 0),
    "Forks for rigid end plates": ({"member.ends": "forks"}, 0),
    "An imperfection of b/2000": ({"imperfection.mode": "local", "imperfection.amplitude": 0.1}, 0),
}


def over_the_thesis(row: dict[str, str], changes: dict[str, object], gauss: int) -> float:
    heights, weights = np.polynomial.legendre.leggauss(gauss or 1)
    layers = mock.patch(
        "shellcollapse.fem.structure.simpson_layers", return_value=(heights / 2, weights / 2)
    )
    with layers if gauss else nullcontext():
        strength = shellcollapse.run(lozenge_of(row), _BASE | changes).record.strength
    return round((strength or np.nan) / 1e6 / float(row["m_adina_perfect_knm"]), 3)


def main() -> None:
    perfect = [row for row in rows("patricio_beams") if row["m_adina_perfect_knm"]]
    beams = [perfect[0], perfect[len(perfect) // 2], perfect[-1]]
    with (DATA / "thesis_variants.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(
            [
                "Change",
                *(f"S{b['fy_mpa']}, b/t {b['b_over_t']}, {b['theta_deg']} degrees" for b in beams),
            ]
        )
        for name, variant in VARIANTS.items():
            writer.writerow([name, *(over_the_thesis(beam, *variant) for beam in beams)])


if __name__ == "__main__":
    main()
