import json
import re
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import pytest

from benchmarks.design_examples import BENDING, CHANNEL, COMPRESSION, UNEQUAL_I, i_section, problem
from benchmarks.references import lozenge
from shellcollapse.design import methods, resistances
from shellcollapse.design.methods import overview
from shellcollapse.design.resistance import Options
from shellcollapse.errors import InputError
from shellcollapse.members.forces import Force
from shellcollapse.members.member import plain_ends
from shellcollapse.members.supports import Support
from shellcollapse.sections import Actions, Loading, to_first_yield
from shellcollapse.strips.critical import Strips

BOX = {"depth": 200, "width": 120, "thickness": 3}


@pytest.mark.parametrize(
    ("section", "load"),
    [
        ({"shape": "rhs", **BOX, "inside_radius": 6}, BENDING | {"axis": 30}),
        ({"shape": "polygon", "sides": 6, "wall_width": 100, "thickness": 2}, COMPRESSION),
        ({"shape": "semi_elliptical", **BOX}, BENDING),
        ({"shape": "angle", "depth": 90, "width": 60, "thickness": 3}, COMPRESSION),
        ({"shape": "hat", **BOX, "lip": 50}, BENDING | {"sense": "negative"}),
        (CHANNEL | {"shape": "zed"}, {"type": "both", "axial_force": -20e3}),
        (i_section(600, 200, 4, 6, 0), {"type": "both", "eccentricity": 100}),
        (UNEQUAL_I, BENDING | {"axis": "z"}),
    ],
)
def test_every_method_gives_a_number_or_a_reason(section, load):
    found = resistances(problem(section, 355, load, 2000))
    keys = {
        "bending": {"moment"},
        "compression": {"axial_force"},
        "both": {"moment", "axial_force"},
    }
    for resistance in found.values():
        answer = json.loads(json.dumps(resistance.to_json(), allow_nan=False))
        expected = set() if answer["reason"] else keys[load["type"]]
        assert set(answer) - {"label", "working", "notes", "reason", "governs"} == expected
        assert bool(answer["working"]) != bool(answer["reason"])
    plastic = found["plastic"].actions
    for actions in filter(None, (found["ec3"].actions, found["dsm"].actions)):
        assert actions.moment <= plastic.moment * (1 + 1e-9)
        assert abs(actions.axial_force) <= abs(plastic.axial_force) * (1 + 1e-9)


def test_overview_of_the_thesis_beam_with_strips_given():
    """S275, b/t = 38, 8 degrees: M_cr = 45.16 kNm and M_el = 10.84 kNm."""
    beam = problem(lozenge(275, 38, 8)["section"], 275, BENDING, 3000)
    found = overview(beam.member, beam.options, Strips(beam.section, beam.loading, 210_000.0, 0.3))
    assert found.ec3_class == 3
    assert found.slenderness == pytest.approx(0.490, rel=0.004)
    assert found.critical_factors["distortional"] == pytest.approx(1293.5 / 275, rel=0.01)
    softer = Strips(beam.section, beam.loading, 105_000.0, 0.3)
    assert overview(beam.member, beam.options, softer).slenderness == pytest.approx(
        0.490 * 2**0.5, rel=0.004
    )


def test_no_method_ignores_holes():
    holed = replace(problem(CHANNEL, 355, BENDING, 2000), has_holes=True)
    assert all("holes" in one.reason for one in resistances(holed, ["all"]).values())


@pytest.mark.parametrize(
    "change",
    [
        {"end_moment_ratio": 0.5},
        {"supports": (Support(1000.0),)},
        {"forces": (Force(1000.0, 1000.0),), "loading": Loading(Actions())},
    ],
)
def test_a_method_for_uniform_members_gives_no_number_for_another(change):
    member = replace(problem(CHANNEL, 355, BENDING, 2000).member, **change)
    names = ["aisi_1961", "plastic_interaction", "patricio", "ec3_curve_b"]
    for one in methods.resistances(member, Options(), names).values():
        assert one.actions is None
        assert "uniform load" in one.reason or "do not apply to beams" in one.reason


def test_no_method_ignores_pressure():
    member = replace(problem(CHANNEL, 355, BENDING, 2000).member, pressure=1.0)
    found = methods.resistances(member, Options(), ["all"])
    assert all("pressure" in one.reason for one in found.values())
    assert overview(member, Options()).slenderness is None


def test_forks_are_the_pinned_ends_of_the_rules():
    pinned = problem(CHANNEL, 355, COMPRESSION, 2000)
    forks = replace(pinned.member, ends=plain_ends("fork", pinned.loading.reference))
    assert methods.resistances(forks, Options()) == resistances(pinned)


def test_an_unknown_method_is_refused_with_the_nearest():
    with pytest.raises(InputError, match="did you mean 'dsm_local'"):
        resistances(problem(CHANNEL, 355, BENDING, 2000), ["dsm_lokal"])


HAT = {"shape": "hat", "depth": 100, "width": 80, "thickness": 2, "lip": 30, "inside_radius": 3}


def test_only_the_resistances_that_rest_on_an_estimated_critical_load_say_so():
    found = resistances(problem(HAT, 355, BENDING | {"axis": "z"}, 1000))
    noted = {name for name, one in found.items() if any("estimate" in n for n in one.notes)}
    curves = {name for name in found if name.startswith("ec3_curve")}
    assert noted == {"critical", "dsm", "dsm_distortional"} | curves


@pytest.mark.parametrize(("length", "distorts"), [(4000, True), (12_000, False)])
def test_a_rigid_sections_global_load_is_warned_of_where_the_real_one_is_lower(length, distorts):
    found = resistances(problem(HAT, 355, BENDING | {"axis": "z"}, length))
    for name in ("critical", "ec3", "ec3_curve_b", "dsm", "dsm_global"):
        assert any("keep its shape" in note for note in found[name].notes) == distorts


@pytest.mark.parametrize(
    ("loading", "words"),
    [
        (Loading(Actions(1000.0)), "times first yield"),
        (Loading(Actions()), "an action that grows"),
        (Loading(Actions(1.0), Actions(moment_y=1.0)), "no held moment"),
        (Loading(Actions(-1.0), Actions(1000.0)), "against the held one"),
    ],
)
def test_a_loading_that_is_not_at_first_yield_is_refused(loading, words):
    with pytest.raises(InputError, match=words):
        replace(problem(CHANNEL, 355, COMPRESSION, 2000), loading=loading)


@pytest.mark.parametrize(
    ("key", "word"),
    [("fabrication", "cold-formed"), ("buckling_curve", "e"), ("lateral_torsional_curve", "B")],
)
def test_a_misspelt_option_is_refused_and_not_taken_for_another(key, word):
    with pytest.raises(InputError, match=f"{key} = '{word}' is not known"):
        Options(**{key: word})


@pytest.mark.parametrize("nu", [-1.0, 30.0, float("nan")])
def test_an_impossible_poisson_ratio_is_refused(nu):
    with pytest.raises(InputError, match="poisson_ratio"):
        replace(problem(CHANNEL, 355, COMPRESSION, 2000), poisson_ratio=nu)


def test_a_tie_yields_at_its_area_times_f_y_and_has_no_direct_strength():
    strut = problem({"shape": "rhs", **BOX}, 355, COMPRESSION, 2000)
    tie = replace(strut, loading=to_first_yield(strut.section, 355, Actions(-1.0)))
    found = resistances(tie, ["all"])
    assert found["ec3"].actions.axial_force == pytest.approx(-355 * (200 * 120 - 194 * 114))
    assert "tension" in found["dsm"].reason


@pytest.mark.parametrize("page", ["sections", "buckling", "design"])
def test_the_manuals_snippets_run_on_exported_names(page):
    text = (Path(__file__).parents[2] / "docs" / f"{page}.md").read_text(encoding="utf-8")
    snippet = re.search(r"```python\n(.*?)```", text, re.DOTALL)[1]
    exec(snippet, {})
    for package, names in re.findall(r"from (\S+) import (.+)", snippet):
        assert set(names.split(", ")) <= set(import_module(package).__all__)
