"""What the report says and draws for members that are not uniform between plates."""

import numpy as np
import pytest

import shellcollapse
from shellcollapse.api.loading import load_case
from shellcollapse.report import labels, symbols, views
from shellcollapse.report.analysis_record import analysis_record
from shellcollapse.report.fields import FIELDS
from shellcollapse.report.member_plot import elevation_figure
from shellcollapse.report.outline_plot import outlines
from shellcollapse.report.pictures import write_run_report
from shellcollapse.results.units import Units

BEAM = {
    "section": {
        "shape": "i",
        "depth": 200,
        "width": 100,
        "web_thickness": 6,
        "flange_thickness": 8,
    },
    "material": {"yield_strength": 355},
    "member": {"length": 4000, "ends": "forks", "symmetry": "midspan"},
    "force": {"x": 2000, "value": "10 kN", "at": "top"},
    "stiffener": {"x": [0, 2000, 4000], "thickness": 8},
    "restraint": {"x": 2000, "at": "bottom", "y": 5},
    "mesh": {"elements_per_wall": 4},
    "imperfection": {"mode": 1, "amplitude": 4},
    "analysis": {"stop_below_peak": 0.95},
}


@pytest.fixture(scope="module")
def beam(tmp_path_factory):
    folder = tmp_path_factory.mktemp("beam")
    return folder, shellcollapse.run(BEAM, out=folder)


def test_the_title_and_the_record_describe_the_member_as_it_is(beam):
    folder, result = beam
    assert "with stiffeners and restraints under a point load on forks" in labels.title(
        result.record.case
    )
    said = {key: " ".join(part) for key, part in analysis_record(result.record).items()}
    assert said["Supports"].startswith("Each end is a fork")
    assert "10 kN downwards at x = 2000 mm, on the top" in said["Loads"]
    assert said["Restraints"] == "The bottom is held at x = 2000 mm: sideways (5 N/mm)."
    assert "8 mm thick, stand at x = 0, 2000 and 4000 mm" in said["Geometry"]
    write_run_report(folder)
    assert "rigid plate" not in (folder / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("x", [0, 2000, 4000])
def test_an_outline_at_a_stiffener_is_that_of_the_walls(beam, x):
    perfect, moved = outlines(beam[1], x, [beam[1].peak["step"]])
    for lines in (perfect, moved):
        length = np.linalg.norm(lines[:, 0] - lines[:, 1], axis=1).sum()
        assert length == pytest.approx(2 * 100 + 192, rel=0.002)


def test_the_outline_in_place_shows_the_compressed_flange_swaying_further(beam):
    points = outlines(beam[1], 2000, [max(beam[1].frames)], in_place=True)[1].reshape(-1, 2)
    top, bottom = (abs(points[side * points[:, 1] > 40, 0].mean()) for side in (1, -1))
    assert top > bottom + 5


def test_the_arrow_of_a_force_stays_on_its_point(beam):
    view = views.deformed(beam[1], max(beam[1].frames), FIELDS["displacement"], 3.0)
    red = (view.symbols.colours == list(bytes.fromhex(symbols.LOAD[1:]))).all(axis=1)
    arrow = view.symbols.points[view.symbols.quads[red]].reshape(-1, 3)
    node = np.linalg.norm(views.at_rest(beam[1])[0] - [2000, 0, 96], axis=1).argmin()
    assert arrow[arrow[:, 2].argmin()] == pytest.approx(view.points[node])


def test_the_diagrams_of_two_spans_give_the_textbook_values():
    """Spans l under w have 9 w l^2 / 128, w l^2 / 8 over the support, and a shear of 5 w l / 8."""
    spans = {
        **{key: BEAM[key] for key in ("section", "material")},
        "member": {"length": 16_000, "ends": "forks"},
        "support": {"x": 8000},
        "force": {"per_length": "1 kN/m"},
    }
    figure = elevation_figure(load_case(spans).build(), 2.0, Units.si, "")
    moments, shears = ([float(text.get_text()) for text in axes.texts] for axes in figure.axes[1:])
    assert moments == pytest.approx([9, -16], rel=0.01)
    assert shears == pytest.approx([10, -10], rel=0.01)
    assert "2 kN/m" in [text.get_text() for text in figure.axes[0].texts]


def test_a_case_written_in_feet_is_shown_in_us_units_unless_it_says_otherwise(example):
    feet = {"member.length": "10 ft", "title": ""}
    assert labels.title(load_case(example, feet).model_dump()).endswith("L = 120 in")
    metric = load_case(example, feet | {"display_units": "si"})
    assert labels.title(metric.model_dump()).endswith("L = 3048 mm")


def test_a_stored_sentence_is_converted():
    text = "At 135.6 kNm with 44.483 kN, step 12, 25.4 mm and 344.7 MPa."
    assert Units.us.reworded(text) == "At 100 kip-ft with 10 kip, step 12, 1 in and 49.99 ksi."
