import csv
import json
import math
from pathlib import Path

import pytest
from typer.testing import CliRunner

from shellcollapse.cli import app
from shellcollapse.errors import InputError

TUBE = """
section = {shape = "rhs", depth = 101, width = 101, thickness = 1}
material = {yield_strength = 250}
load = {type = "compression"}
member = {length = 20000}
"""
LOZENGE = """
section = {shape = "lozenge", wall_width = 200, width_to_thickness = 30, angle = 12}
material = {yield_strength = 275}
load = {type = "bending"}
"""
HAT = "--set section.shape=hat --set section.width=80 --set section.lip=30"
PLATE = 4 * math.pi**2 * 210_000 / (12 * 0.91) / 100**2


@pytest.fixture
def buckle(tmp_path, monkeypatch):
    """Run the command in this process, beside tube.toml and lozenge.toml."""
    monkeypatch.chdir(tmp_path)
    Path("tube.toml").write_text(TUBE)
    Path("lozenge.toml").write_text(LOZENGE)
    return lambda line: CliRunner().invoke(app, ["buckle", *line.split()], catch_exceptions=False)


def test_json_gives_the_minima_as_factors_on_first_yield(buckle, command):
    done = command("buckle", "tube.toml", "--json")
    assert done.returncode == 0
    assert "local" not in done.stderr
    found = json.loads(done.stdout)
    local = found["minima"][0]
    assert local == found["critical"]["local"]
    assert (local["kind"], local["half_wavelength"]) == ("local", pytest.approx(100, rel=1e-3))
    assert local["load_factor"] == pytest.approx(PLATE / 250, rel=1e-3)
    assert local["axial_force"] == pytest.approx(400 * PLATE, rel=1e-3)
    euler = math.pi**2 * 210_000 * (2 / 3 * 100**3) / 20_000**2
    assert found["member_global"]["axial_force"] == pytest.approx(euler, rel=2e-3)
    assert len(found["curve"]["load_factor"]) == 100


def test_the_folder_gets_tables_and_plots_and_is_not_overwritten_unasked(buckle):
    line = "lozenge.toml --gbt --lengths 150,2m --out here"
    shown = buckle(line).stdout
    assert all(word in shown for word in ("distortional", "antisymmetric", "kNm", "GBT"))
    curve, gbt = (
        list(csv.DictReader(Path(f"here/{name}.csv").read_text().splitlines()))
        for name in ("signature", "gbt")
    )
    assert [row["kind"] for row in curve] == ["local", "distortional"]
    assert float(curve[1]["load_factor"]) == pytest.approx(2491.1 / 275, rel=2e-3)
    assert float(gbt[1]["gbt_stress"]) == pytest.approx(2490.5, abs=0.05)
    assert all(Path(f"here/{name}.png").stat().st_size > 20_000 for name in ("signature", "gbt"))

    Path("here/signature.csv").write_text("mine")
    with pytest.raises(InputError, match="--overwrite"):
        buckle(line)
    assert Path("here/signature.csv").read_text() == "mine"
    buckle("lozenge.toml --lengths 150 --out here --overwrite")
    assert Path("here/signature.csv").read_text().startswith("half_wavelength,")
    assert not Path("here/gbt.png").exists()  # it would belong to another analysis


def test_a_model_written_for_cufsm_can_be_analysed(buckle):
    buckle("tube.toml --lengths 50:200:3 --mat tube.mat")
    found = json.loads(buckle("tube.mat --json").stdout)
    expected = [PLATE / 250 * k / 4 for k in (6.25, 4, 6.25)]
    assert found["curve"]["load_factor"] == pytest.approx(expected, rel=2e-3)


def test_a_held_force_above_the_critical_one_is_warned_of(buckle):
    done = buckle("tube.toml --set load.type=both --set load.axial_force=40kN --lengths 100 --json")
    assert json.loads(done.stdout)["critical"]["local"]["load_factor"] == 0
    assert "held axial force alone buckles the local mode" in done.stderr


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ("--set hole.diameter=30", "holes are left out"),
        ("--set section.thickness=40", "too thick for thin-walled theory"),
        (f"{HAT} --set load.type=bending --lengths 2500", "distortional down to a factor"),
        ("", "critical distortional mode, so its factor of"),
    ],
)
def test_what_makes_the_loads_doubtful_is_warned_of(buckle, changes, words):
    done = buckle(f"tube.toml --lengths 100 --json {changes}")
    assert words in done.stderr
    assert any(words in warning for warning in json.loads(done.stdout)["warnings"])


def test_shell_modes_are_printed_and_stored(buckle):
    changes = "--set member.length=300 --set member.symmetry=quarter"
    found = json.loads(buckle(f"tube.toml --shell --modes 2 {changes} --out here --json").stdout)
    assert json.loads(Path("here/shell_modes.json").read_text()) == found
    assert Path("here/shell_modes.vtu").is_file()
    assert len(found["modes"]) == 2
    # The end plates clamp the walls of this short tube, which adds about a tenth to k = 4.
    assert 1.0 < found["modes"][0]["axial_force"] / (400 * PLATE) < 1.2


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("tube.toml --gbt", 'tube.toml: section.shape = "rhs"'),
        ("lozenge.toml --gbt --set load.axis=z", 'load.axis = "z"'),
        ("tube.toml --lengths 10:20", "50:5000:100"),
        ("tube.toml --lengths 10,-20", "-20"),
        ("tube.toml --lengths 10,wide", "'wide'"),
        ("tube.toml --lengths 1:9:99999", "99999 points"),
        ("tube.toml --lengths 1e12", "--lengths: .* out of scale"),
        ("tube.toml --refine 0", "--refine 0"),
        ("tube.toml --modes 3", "without --shell"),
        ("tube.toml --shell --gbt", "--gbt has no effect"),
        ("tube.toml --mat tube.toml", "end it with .mat"),
        ("tube.toml --out tube.toml", "cannot be written"),
        ("absent.mat", "does not exist"),
        ("absent.mat --set section.depth=3", "--set needs a case file"),
    ],
)
def test_bad_requests_are_refused(buckle, line, words):
    with pytest.raises(InputError, match=words):
        buckle(line)
