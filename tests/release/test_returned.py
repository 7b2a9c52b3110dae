"""The manual also shows attributes that only an object has, and objects whose class is private."""

import numpy as np
import pytest

from shellcollapse.design import Sample, calibrate
from shellcollapse.sections import Actions, shapes, to_first_yield
from shellcollapse.strips import Strips, read_cufsm, write_cufsm


def test_a_strip_model_goes_to_cufsm_and_back(tmp_path):
    section = shapes.channel(depth=100, width=50, thickness=2)
    strips = Strips(section, to_first_yield(section, 355, Actions(1)), 210_000, 0.3)

    write_cufsm(tmp_path / "model.mat", strips.model, [100.0])
    again = Strips.of_model(read_cufsm(tmp_path / "model.mat").model)

    assert again.curve([100]) == pytest.approx(strips.curve([100]))


def test_a_fit_has_its_equation_and_its_partial_factor():
    slenderness = np.linspace(0.8, 2.0, 12)
    ratio = (1 - 0.22 / slenderness) / slenderness * np.tile([0.98, 1.02], 6)

    fit = calibrate(Sample(slenderness, ratio), fit="safe", resamples=20).fits["winter"]

    assert "lambda" in " ".join(fit.curve.equation())
    assert fit.assessment.overall.gamma_m > 1
