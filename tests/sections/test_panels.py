import math

import numpy as np
import pytest
from redrawing import redrawn

from shellcollapse.members.layout import with_fillet_walls
from shellcollapse.sections import Section, Wall, shapes
from shellcollapse.sections.panels import canonical, panels

SECTIONS = {
    "lipped channel": shapes.channel(150, 60, 1.5, 20, 3),
    "plain channel": shapes.channel(150, 60, 3, 0, 3),
    "sharp zed": shapes.zed(200, 65, 2, 20),
    "zed": shapes.zed(200, 65, 2, 20, 3),
    "hat": shapes.hat(80, 60, 1.5, 25, 2),
    "angle": shapes.angle(80, 50, 4, 0, 4),
    "lipped angle": shapes.angle(80, 80, 2, 15, 2),
    "rhs": shapes.rhs(200, 100, 4, 6),
    "i": shapes.i_section(300, 150, 7, 10),
    "twelve sides": shapes.polygon(12, 60, 2),
    "stocky octagon": shapes.polygon(8, 30, 5),
    "pair": shapes.back_to_back(shapes.channel(150, 60, 1.5, 20, 3)),
}


def described(section):
    return sorted(
        (round(p.width, 3), p.thickness, p.curved, p.free_edges, p.lip) for p in panels(section)
    )


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("chords", [0, 2, 3, 8])
def test_a_section_is_the_same_however_it_is_drawn(name, chords):
    section = SECTIONS[name]
    plain, copy = canonical(redrawn(section, spare=False)), redrawn(section, chords + 1, chords)
    assert canonical(section) is section
    assert described(copy) == described(section)
    for again in (canonical(copy), canonical(canonical(copy))):
        np.testing.assert_allclose(again.ends, plain.ends, atol=1e-9)
        np.testing.assert_allclose(again.sweeps, plain.sweeps, atol=1e-9)
    for panel in panels(copy):
        assert copy.widths[list(panel.walls)].sum() == pytest.approx(panel.width)


def test_the_panels_of_a_lipped_channel_are_its_flats():
    lip, flange = (15.5, 1.5, False, 1, True), (51.0, 1.5, False, 0, False)
    web = (141.0, 1.5, False, 0, False)
    assert described(SECTIONS["lipped channel"]) == [lip, lip, flange, flange, web]
    assert not any(
        p.lip for name in ("plain channel", "angle", "i") for p in panels(SECTIONS[name])
    )


@pytest.mark.parametrize("chords", [0, 6, 30, 200])
def test_a_round_tube_is_one_curved_panel(chords):
    tube = shapes.chs(202, 2)
    copy = redrawn(tube, 1, chords)
    assert described(copy) == [(round(200 * math.pi, 3), 2.0, True, 0, False)]
    np.testing.assert_allclose(canonical(copy).ends, tube.ends, atol=1e-6)


def test_chords_of_an_ellipse_become_one_smooth_wall():
    angles = np.linspace(0.0, 2.0 * np.pi, 60, endpoint=False)
    nodes = tuple(zip(100.0 * np.cos(angles), 50.0 * np.sin(angles), strict=True))
    (panel,) = panels(Section(nodes, tuple(Wall(i, (i + 1) % 60, 3.0) for i in range(60))))
    assert panel.curved
    assert panel.width == pytest.approx(484.42, rel=1e-4)  # 400 E(m = 3/4)


def test_a_change_of_thickness_is_no_fold():
    walls = with_fillet_walls(shapes.i_section(300, 150, 7, 10, 15))
    web = max(panels(walls), key=lambda panel: panel.width)
    assert (len(web.walls), web.width, web.thickness) == (3, pytest.approx(290.0), 7.0)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("name", ["lipped channel", "zed", "hat", "rhs", "twelve sides"])
def test_nodes_typed_to_a_tenth_of_a_millimetre_give_the_same_panels(name, seed):
    copy = redrawn(SECTIONS[name], seed, 2 + seed % 3)
    turned = np.array(copy.nodes) @ [1.0, 1.0j] * np.exp(0.3j * seed)
    nodes = tuple(zip(turned.real.round(1), turned.imag.round(1), strict=True))
    typed = Section(nodes, copy.walls)
    found, wanted = described(typed), described(SECTIONS[name])
    assert [row[1:] for row in found] == [row[1:] for row in wanted]
    assert [row[0] for row in found] == pytest.approx([row[0] for row in wanted], abs=0.3)
    assert len(canonical(typed).walls) == len(SECTIONS[name].walls)


def test_one_shallow_crease_is_a_fold_and_no_curve():
    crease = Section(((0, 0), (50, 4), (100, 0)), (Wall(0, 1, 3.0), Wall(1, 2, 3.0)))
    assert [panel.curved for panel in panels(crease)] == [False, False]


def test_redrawing_any_line_keeps_its_steel_and_needs_doing_only_once():
    random = np.random.default_rng(0)
    for _ in range(300):
        count, turn = int(random.integers(2, 14)), random.choice([0.01, 0.1, 0.4])
        headings = np.cumsum(random.normal(random.choice([0.0, turn]), turn, count))
        points = np.append(0.0, np.cumsum(np.exp(random.uniform(0, 4, count) + 1j * headings)))
        walls = tuple(Wall(i, i + 1, 1.5) for i in range(count))
        drawn = Section(tuple(zip(points.real, points.imag, strict=True)), walls)
        section = canonical(drawn)
        # The coarsest chords turn by 60 degrees, and their arc is 4.7% longer.
        assert section.widths.sum() == pytest.approx(drawn.widths.sum(), rel=0.05)
        assert len(canonical(section).walls) == len(section.walls)
