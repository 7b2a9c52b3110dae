"""docs/thesis.md, from the tables of the five studies in thesis.py."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.markdown import table
from benchmarks.references import rows
from shellcollapse._arrays import Floats
from shellcollapse.calibration.curves import code_curves, curve_points
from shellcollapse.design import Sample, calibrate
from shellcollapse.report.calibration_plot import strength_figure

_METHODS = {"ec3": "EC3", "dsm": "DSM", "ec3_curve_d": "Curve d on M_el (his proposal)"}


def _span(values: Floats) -> str:
    return f"{values.min():.2f} to {values.max():.2f}"


def _by_group(beams: Any, columns: Mapping[str, Floats]) -> str:
    groups = beams["material.yield_strength"].map("S{:g}".format) + beams[
        "section.width_to_thickness"
    ].map(", {:g}".format)
    lines = [
        [name, *(_span(values[(groups == name).to_numpy()]) for values in columns.values())]
        for name in groups.unique()
    ]
    return table(["Grade, b/t", *columns], [*lines, ["All", *map(_span, columns.values())]])


def _unsafe(beams: Any, strength: Floats) -> str:
    angles, lines = beams["section.angle"].to_numpy(), []
    for name, label in _METHODS.items():
        ratio = beams[name].to_numpy() / strength
        by_angle = [f"{ratio[angles == angle].max():.2f}" for angle in np.unique(angles)]
        lines.append([label, f"{ratio.mean():.2f}", int((ratio > 1.0).sum()), *by_angle])
    return table(
        ["Method", "Mean", "Unsafe", *(f"{angle:g}°" for angle in np.unique(angles))], lines
    )


def _curves(beams: Any, strength: Floats, pictures: Path) -> str:
    elastic, groups = (
        beams["elastic"].to_numpy(),
        beams["section.angle"].map("{:g}°".format).tolist(),
    )
    local, flattening = (beams[f"critical_{kind}"].to_numpy() for kind in ("local", "distortional"))
    criticals = {
        "M_crl": local,
        "M_crd": flattening,
        "1 / (1 / M_crl + 1 / M_crd)": 1.0 / (1.0 / local + 1.0 / flattening),
    }
    lines = []
    for label, critical in criticals.items():
        sample = Sample(np.sqrt(elastic / critical), strength / elastic, groups=groups)
        fit = calibrate(sample, fit="safe").fits["ayrton_perry"]
        overall, curve = fit.assessment.overall, fit.curve
        numbers = (*curve.parameters.values(), curve.scale, overall.mean, overall.cov)
        span = f"{sample.slenderness.min():.2f} to {sample.slenderness.max():.2f}"
        lines.append([label, span, *(f"{number:.2f}" for number in numbers)])
    reach = (float(sample.slenderness.min()), float(sample.slenderness.max()))
    codes = {
        k: curve_points(rule, 0.0, 1.1 * reach[1])
        for k, rule in code_curves(("d", "local")).items()
    }
    strength_figure(
        sample.slenderness,
        sample.ratio,
        groups,
        codes,
        {"Safe bound": curve_points(curve, *reach)},
        title="Lozenge beams: the worse of the two modes, over M_el",
        group_title="",
        definition="sqrt(M_el / M_crl + M_el / M_crd)",
        equations={"Safe bound": curve.equation()},
    ).savefig(pictures / "calibration.png", dpi=100)
    return table(
        ["M_cr", "Slenderness", "Imperfection factor", "Plateau", "Scale", "Mean", "CoV"], lines
    )


def write_page(tables: Mapping[str, Any], pictures: Path) -> None:
    for name, results in tables.items():
        assert (results["status"] == "collapsed").all(), f"a case of {name} has no peak"
    peak = {name: results["strength"].to_numpy() for name, results in tables.items()}
    published, beams = rows("patricio_beams"), tables["antisymmetric"]
    his = 1e6 * np.array([float(row["m_adina_knm"]) for row in published])
    perfect = 1e6 * np.array([float(x) for row in published if (x := row["m_adina_perfect_knm"])])
    worst = np.minimum(peak["symmetric"], peak["antisymmetric"])
    ratios = {
        "b/200, largest": peak["largest"] / his,
        "At the apex": peak["apex"] / his,
        "Whole section": worst / his,
    }
    depths, share = tables["apex"]["applied_amplitude"], worst / beams["elastic"].to_numpy()
    every = [
        [
            *list(row.values())[:3],
            *(
                f"{values[i] / 1e6:.2f}"
                for values in (his, *(peak[k] for k in peak if k != "perfect"))
            ),
        ]
        for i, row in enumerate(published)
    ]
    spans = [_span(peak["perfect"] / perfect), *map(_span, ratios.values())]
    deep = f"{depths.min():.0f} to {depths.max():.0f} mm"
    symmetric = int((peak["symmetric"] < peak["antisymmetric"]).sum())
    headings = [
        "fy",
        "b/t",
        "Angle",
        "Patricio",
        "b/200",
        "At the apex",
        "Antisymmetric",
        "Symmetric",
    ]
    variants = rows("thesis_variants")
    text = f"""# Patricio's beams, rerun

Patricio (2012) collapsed 42 lozenge beams in ADINA: b = 200 mm, 3 m long, quarter models with 7
elements a wall. `shellcollapse study examples/patricio.toml` runs them. This page is written by
`python -m benchmarks.thesis`, which adds the other variants below.

## Against his values

Our strength over his, on his mesh but for the last column.

{_by_group(tables["perfect"], {"Perfect (14 beams)": peak["perfect"] / perfect})}
{_by_group(beams, ratios)}
- **Perfect beams** are {spans[0]} of his. Nothing below explains that; OpenSees sides with us
  on the one that it was tried on ([verification](verification/members.md)).
- **b/200 as the largest displacement**, as the thesis describes it, gives {spans[1]} of
  his, more for steeper and more slender walls.
- **(b/200) cos(angle) as the vertical displacement of the compressed apex** gives {spans[2]}.
  The apex barely moves in this mode, so that makes the walls {deep} out of flat. It is a
  possible explanation of his values, not a fact.
- **The whole section** has b/200 in the symmetric or the antisymmetric mode, whichever is worse, on
  the default mesh ([its error](robustness.md)). The symmetric mode is the worse for {symmetric}
  of the 42, although its critical moment is always the higher.

His four figures, with our strengths for b/200 on his mesh:

| | Antisymmetric critical moment | Symmetric |
|---|---|---|
| On M_el | ![](thesis/elastic_antisymmetric.png) | ![](thesis/elastic_symmetric.png) |
| On M_pl | ![](thesis/plastic_antisymmetric.png) | ![](thesis/plastic_symmetric.png) |

## Why the perfect beams are stronger than his

`python -m benchmarks.thesis_variants` changes one thing at a time. The table gives our strength
over his.

{table(list(variants[0]), (list(row.values()) for row in variants))}
The element, the mesh, the points through the thickness, the strain measure and the ends each move
the strength by 1% at most, against a gap of 6 to 12%. Nor would a trace of imperfection close it.
ADINA's own element could not be tried, so the gap stays unexplained.

## Where the codes are unsafe

Prediction over the whole section's strength: the mean, how many of the 42 are above one, and the
largest at each angle. There are no residual stresses and no hardening in these strengths.

{_unsafe(beams, worst)}
EC3 and DSM are unsafe for flat lozenges, and slightly so for slender ones at any angle. Flat
sections flatten further as they bend, which a local slenderness does not see: the weakest reaches
{share.min():.2f} M_el.

## A curve for lozenges

Safe Ayrton-Perry bounds on M_el, from [`calibrate`](calibration.md), for three definitions of
slenderness sqrt(M_el / M_cr). Mean and CoV are of prediction over strength. The last joins the
local and the distortional critical moment. They hold for the range of these 42 beams alone: 8 to
20 degrees, b/t = 38 to 70, L = 15 b, with no partial factor.

{_curves(beams, worst, pictures)}
![The last of these curves](thesis/calibration.png)

## All strengths, in kNm

{table(headings, every)}"""
    (pictures.parent / "thesis.md").write_text(text, encoding="utf-8")
