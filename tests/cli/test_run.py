import json
import re
import signal
import subprocess
import sys

import matplotlib.image
import pytest

import shellcollapse


def test_the_example_gives_a_table_files_and_pictures(command, example, tmp_path):
    done = command("run", example, changes={"title": "$\\frac [bold]<b>"})
    assert done.returncode == 0, done.stderr
    assert "$\\frac [bold]<b>" in done.stdout
    assert "Collapsed under 23." in done.stdout
    assert done.stdout.splitlines()[2].startswith("Fails by local buckling at x = 1500 mm")
    assert "EC3 curve" not in done.stdout
    answer = done.stdout + done.stderr[done.stderr.index("Warning") :]
    assert sum(len(line) // 80 + 1 for line in answer.splitlines()) <= 24
    assert "Peak 23." in done.stderr
    assert "excludes the lowest buckling mode" in done.stderr
    folder = tmp_path / "lozenge-results"
    assert shellcollapse.load_result(folder).status == "collapsed"
    assert matplotlib.image.imread(folder / "path.png").std() > 0.05
    assert matplotlib.image.imread(folder / "collapse.png").std() > 0.05


def test_details_and_us_units_change_what_is_shown_and_not_what_is_stored(
    command, example, small, tmp_path
):
    done = command("run", example, "--out=o", "--details", "--units=us", changes=small)
    moment = shellcollapse.load_result(tmp_path / "o").peak["moment"]
    assert moment == pytest.approx(shellcollapse.run(example, small).peak["moment"])
    assert f"Collapsed under {moment / 1.355818e6:.4g} kip-ft" in done.stdout
    assert "EC3 class 3" in done.stdout
    assert not re.search(r"\d (mm|kNm|MPa)", done.stdout + done.stderr)
    assert "kip-ft" in (tmp_path / "o" / "report.html").read_text(encoding="utf-8")


def test_json_is_alone_on_standard_output_and_a_rerun_gets_a_new_folder(
    command, example, small, tmp_path
):
    first, second = (
        command("run", example, "--json", "--no-report", changes=small) for _ in range(2)
    )
    assert json.loads(first.stdout) == json.loads(second.stdout)
    stored = json.loads((tmp_path / "lozenge-results-2" / "result.json").read_text())
    assert stored == json.loads(first.stdout)
    assert stored["case"]["material"]["elastic_modulus"] == 210_000
    refused = command("run", example, "--out", "lozenge-results")
    assert (refused.returncode, "--overwrite" in refused.stderr) == (2, True)


@pytest.mark.parametrize(
    "change", ["section.angel=14", "section.angle=nan", "mesh.elements_per_wall=9999"]
)
def test_bad_input_exits_with_2_and_writes_nothing(command, example, tmp_path, change):
    done = command("run", example, "--set", change, "--json")
    assert (done.returncode, done.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert change.split("=")[0] in done.stderr
    assert "Traceback" not in done.stderr


def test_no_peak_exits_with_1_and_keeps_the_path(command, example, small, tmp_path):
    done = command(
        "run", example, "--out=o", "--no-report", changes=small | {"analysis.max_steps": 3}
    )
    assert (done.returncode, "No strength was established" in done.stdout) == (1, True)
    assert len(shellcollapse.load_result(tmp_path / "o").path["moment"]) == 4


def test_without_gmsh_or_opengl_nothing_is_lost(command, example, small, tmp_path):
    broken = {
        "gmsh": "raise OSError('libGLU.so.1: cannot open shared object file')",
        "pyvista": "import os; os.abort()",
    }
    done = command("run", example, "--out=o", "--json", changes=small, broken=broken)
    assert done.returncode == 0
    assert done.stderr.count("libGLU") == 1
    assert json.loads(done.stdout)["peak"] == pytest.approx(shellcollapse.run(example, small).peak)
    assert (tmp_path / "o" / "collapse.gif").exists()
    assert "turntable" in (tmp_path / "o" / "report.html").read_text(encoding="utf-8")


def test_converge_reports_the_extrapolated_peak(command, example, small):
    done = command(
        "run",
        example,
        "--converge",
        "--json",
        "--no-report",
        changes=small | {"mesh.elements_per_wall": 8},
    )
    result = json.loads(done.stdout)
    found = result["convergence"]
    assert found["elements_per_wall"] == [5, 8, 12]
    assert result["peak"]["moment"] == found["peaks"][-1]
    fine = shellcollapse.run(example, small | {"mesh.elements_per_wall": 18}).peak["moment"]
    assert abs(found["extrapolated_peak"] - fine) < found["error_estimate"] < 0.05 * fine


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_keeps_the_path_so_far(example, tmp_path, number):
    line = [sys.executable, "-m", "shellcollapse", "run", example, "--out", tmp_path]
    with subprocess.Popen(
        [*line, "--set=mesh.elements_per_wall=12"], stderr=subprocess.PIPE, text=True
    ) as process:
        next(text for text in process.stderr if text.startswith("Step 1"))
        process.send_signal(number)
        assert "Traceback" not in process.stderr.read()
    result = shellcollapse.load_result(tmp_path)
    assert (process.returncode, result.status, result.peak) == (1, "interrupted", None)
    assert result.path["moment"][1] > 0
    assert 1 in result.frames


def test_help_loads_nothing_heavy():
    code = "import sys, shellcollapse.cli; print({'numpy', 'numba', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_holes_without_gmsh_say_how_to_get_it(command, example, small):
    missing = {"gmsh": "raise ModuleNotFoundError('No module named gmsh')"}
    holed = small | {"member.symmetry": "none", "hole.wall": 1, "hole.diameter": 40}
    done = command("run", example, "--no-report", changes=holed, broken=missing)
    assert (done.returncode, "pip install --force-reinstall gmsh" in done.stderr) == (1, True)
