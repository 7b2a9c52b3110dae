"""The files of the calibrate command."""

import json
from collections.abc import Container
from pathlib import Path

import numpy as np

from shellcollapse.calibration.curves import curve_points, drawn_code_curves
from shellcollapse.calibration.procedure import Calibration
from shellcollapse.cli.files import claim_files
from shellcollapse.design.fitted.curves import FAMILIES
from shellcollapse.report.saving import plot_files, remove_plot, save_plot
from shellcollapse.results.store import new_folder

_SUMMARY, _PAGE = "calibration.json", "calibration.html"
_STRENGTH, _RESIDUALS = "strength", "residuals"
_MOST_PANELS = 12


def claim(out: Path, *, overwrite: bool) -> None:
    numbers = [out / name for name in (_SUMMARY, *(f"{family}.json" for family in FAMILIES))]
    claim_files(numbers + _report_files(out), overwrite=overwrite)


def default_folder(table: Path, *, overwrite: bool) -> Path:
    name = table.resolve().name if table.is_dir() else table.stem
    folder = Path(f"{name.removesuffix('-results')}-curves")
    if not overwrite:
        return new_folder(folder)
    claim(folder, overwrite=True)
    return folder


def write_curves(out: Path, found: Calibration, *, keep_report: bool) -> None:
    """What an earlier calibration left, and this one will not replace, must not stay."""
    for name, fit in found.fits.items():
        fit.saved.save(out / f"{name}.json")
    stale = [out / f"{name}.json" for name in found.not_fitted]
    for file in stale + ([] if keep_report else _report_files(out)):
        file.unlink(missing_ok=True)
    (out / _SUMMARY).write_text(json.dumps(found.to_json(), indent=2) + "\n", encoding="utf-8")


def write_report(
    out: Path, found: Calibration, curves: list[str] | None, formats: Container[str]
) -> Path:
    """Write the plots, and return the page."""
    from shellcollapse.report.calibration_page import write_calibration_page
    from shellcollapse.report.calibration_plot import residual_figure, strength_figure

    sample, fits = found.sample, [fit.saved for fit in found.fits.values()]
    places = {group: place for place, group in enumerate(sample.group_names())}
    order = np.argsort([places[group] for group in sample.groups] or sample.slenderness)
    groups = [sample.groups[index] for index in order] if sample.groups else []
    titles = {"title": sample.title, "group_title": sample.group_title}
    strengths = strength_figure(
        sample.slenderness[order],
        sample.ratio[order],
        groups,
        drawn_code_curves(sample.scope.loads, 1.08 * sample.slenderness.max(), curves),
        {saved.label: curve_points(saved.curve, *saved.slenderness_range) for saved in fits},
        definition=sample.scope.slenderness,
        equations={saved.heading: saved.curve.equation() for saved in fits},
        **titles,
    )
    save_plot(strengths, out / _STRENGTH, formats)
    assessed = {fit.saved.label: fit.assessment for fit in found.fits.values()} | found.existing
    ratios = {label: one.ratios[order] for label, one in list(assessed.items())[:_MOST_PANELS]}
    if ratios:
        residuals = residual_figure(sample.slenderness[order], ratios, groups, **titles)
        save_plot(residuals, out / _RESIDUALS, formats)
    else:
        remove_plot(out / _RESIDUALS)
    pictures = (out / f"{name}.png" for name in (_STRENGTH, _RESIDUALS))
    write_calibration_page(found.to_json(), out / _PAGE, *pictures)
    return out / _PAGE


def _report_files(out: Path) -> list[Path]:
    return [out / _PAGE, *plot_files(out / _STRENGTH), *plot_files(out / _RESIDUALS)]
