"""The page on the mesh error of both elements, and on finite strain."""

from pathlib import Path

import numpy as np

from benchmarks.markdown import table
from benchmarks.verification import element
from benchmarks.verification.element import Division, Loads, Stub, square_tube
from shellcollapse.fem.model import Element, Strain

_CHANNEL = ((0.0, 0.0), (0.0, 50.0), (60.0, 50.0), (60.0, 38.0)), (0.5, 0.6, 0.2)
_MODELS: dict[str, Loads] = {
    **{f"SHS {ratio}": square_tube(ratio) for ratio in (30, 60, 120)},
    "Channel, local": Stub(*_CHANNEL, 1.0, 80.0, 0.5),
    "Channel, distortional": Stub(*_CHANNEL, 2.0, 400.0, 2.0),
    "Outstand": Stub(((0.0, 0.0), (50.0, 0.0)), (0.5,), 2.5, 100.0, 1.0),
    "Round tube": element.round_tube,
    "Patch load": element.patch_load,
}
_DIVISIONS = (
    *(Division("mitc4", n, n) for n in (4, 8, 12)),
    *(Division("mitc4", n, m, 5.0) for n, m in ((8, 8), (12, 12))),
    *(Division("enhanced", n, n) for n in (4, 6, 8)),
    *(Division("enhanced", n, m, 5.0) for n, m in ((4, 4), (6, 4), (6, 6), (8, 6), (12, 12))),
    *(Division("enhanced", n, m, 3.0) for n, m in ((6, 4), (6, 5), (6, 6))),
)
_STOCKY: tuple[tuple[float, Element, Strain], ...] = (
    (4.0, "mitc4", "small"),
    (4.0, "mitc4", "finite"),
    (4.0, "enhanced", "finite"),
    (12.0, "enhanced", "finite"),
)


def _errors() -> tuple[str, str]:
    errors = []
    for model in _MODELS.values():
        coarse, fine = (np.array(model(Division("mitc4", n, n, 3.0))) for n in (16, 32))
        converged = fine + (fine - coarse) / 3.0
        errors.append([model(division) / converged - 1.0 for division in _DIVISIONS])
    head = ["Element", "Across", "Along", "Grading", *_MODELS]
    critical, peak = (
        table(
            head,
            [
                [d.element, d.across, d.along, f"{d.grading:g}:1", *(f"{e:+.1%}" for e in row)]
                for d, row in zip(_DIVISIONS, rows, strict=True)
            ],
        )
        for rows in np.array(errors).T
    )
    return critical, peak


def _stocky() -> str:
    lines = []
    for size, kind, strain in _STOCKY:
        peak, shortening = element.stocky_tube(size, kind, strain)
        lines.append([kind, strain, f"{size:g}", f"{peak:.0f}", f"{shortening:.1f}"])
    return table(["Element", "Strain", "Size, mm", "Peak, kN", "Shortening, mm"], lines)


def _thickening() -> str:
    lines = []
    for ratio in (8, 10, 15, 20, 30, 60):
        stub, division = square_tube(ratio), Division("enhanced", 6, 6)
        paths = (stub.path(division, "small"), stub.path(division, "finite"))
        lines.append([ratio, *(f"{path.load_factors.max():.3f}" for path in paths)])
    return table(["b / t", "Small strain", "Finite strain"], lines)


def page(folder: Path) -> str:
    critical, peak = _errors()
    return f"""
# Elements and finite strain

## Mesh error

Each model is one half-wave of perfectly plastic S355, with small strain. Errors are against the
plain element, extrapolated from 16 and 32 elements a half-wave. "Across" and "Along" count elements
for each half-wave, and "Grading" is the widest element of a wall over those at its folds.

| Model | Size in mm | Imperfection |
|---|---|---|
| SHS | b = 100, with b / t as named | b / 200 |
| Channel | 100 x 60 x 12; t = 1 and 80 long, or t = 2 and 400 long | 0.5 or 2 |
| Outstand | 50 x 2.5, hinged, 100 long; it is half of a half-wave across | 1 |
| Round tube | R = 100, t = 1; 8 x "Across" equal elements round it | 0.3, axisymmetric |
| Patch load | Web 500 x 500 x 4, two half-waves each way, loaded over 125 | 2.5 |

The enhanced element has the imperfection as a smooth surface. The errors of the peak load are:

{peak}

The errors of the elastic critical load are:

{critical}

## A stocky tube that hardens

An RHS 120 x 80 x 8 is squashed between platens. CalculiX 2.20, with two layers of 20-node bricks,
gives 1360 kN at a shortening of 14.4 mm.

{_stocky()}

## Perfect plasticity with finite strain

A wall at a constant true stress gains force as it thickens, until it buckles. These are the peaks
of the SHS over A f_y.

{_thickening()}
"""
