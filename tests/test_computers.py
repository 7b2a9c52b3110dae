"""Windows, a full disk, a lack of memory and Ctrl-C, each by imitation."""

import errno
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import shellcollapse
from shellcollapse import cli
from shellcollapse.analyses.collapse import convergence
from shellcollapse.analyses.collapse.pipeline import analyse
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.api.loading import load_case
from shellcollapse.results.store import save_result
from shellcollapse.studies import driver
from shellcollapse.studies.plan import Plan


@pytest.fixture(scope="module")
def result(example, small):
    return shellcollapse.run(example, small)


@pytest.fixture
def held_open(monkeypatch):
    """Return a set of files that, as on Windows, cannot be renamed, replaced or removed."""
    held = set()

    def refusing(original):
        def call(*paths, **options):
            if held.intersection(paths):
                raise PermissionError(errno.EACCES, "Access is denied", str(min(held)))
            return original(*paths, **options)

        return call

    for name in ("replace", "unlink"):
        monkeypatch.setattr(Path, name, refusing(getattr(Path, name)))
    return held


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def test_an_open_file_loses_neither_the_old_result_nor_the_new(result, tmp_path, held_open):
    old = contents(save_result(result, tmp_path / "out", overwrite=True))
    held_open.add(tmp_path / "out" / "path.csv")
    with pytest.warns(UserWarning, match=r"path\.csv is in use"):
        assert save_result(result, tmp_path / "out", overwrite=True) == tmp_path / "out-2"
    assert contents(tmp_path / "out") == old
    assert shellcollapse.load_result(tmp_path / "out-2").peak == result.peak


def test_a_result_is_never_written_in_an_owner_only_folder(result, tmp_path, monkeypatch):
    (tmp_path / "usual").mkdir()
    modes, replace = set(), Path.replace

    def recording(file, target):
        modes.update(p.stat().st_mode for p in file.parents if tmp_path in p.parents)
        return replace(file, target)

    monkeypatch.setattr(Path, "replace", recording)
    save_result(result, tmp_path / "out", overwrite=True)
    assert modes == {(tmp_path / "usual").stat().st_mode}


def test_an_open_table_stops_no_case(example, small, tmp_path, held_open, monkeypatch):
    given = tomllib.loads(example.read_text()) | {"vary": {"section.angle": [10, 12]}}
    study = driver.Driver(Plan(given, small), tmp_path, driver.StudyProgress())
    monkeypatch.setattr(driver, "_TABLE_SECONDS", 0.0)
    held_open.add(tmp_path / "results.csv")
    with pytest.raises(PermissionError):
        study.run(1, None)
    assert study.ran == 2
    held_open.clear()
    study.run(1, None)
    assert (study.ran, len(shellcollapse.load_study(tmp_path))) == (2, 2)


def test_a_studys_child_leaves_standard_input_to_libraries():
    code = (
        "import os; from shellcollapse.studies.child import private_input;"
        "own = private_input(); print(os.read(0, 9), own.read())"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], input=b"job", capture_output=True, check=True
    )
    assert done.stdout.split() == [b"b''", b"job"]


@pytest.mark.parametrize(
    ("system", "machine", "wheel"),
    [
        ("linux", "x86_64", True),
        ("linux", "aarch64", False),
        ("win32", "AMD64", True),
        ("win32", "ARM64", False),
        ("darwin", "arm64", True),
    ],
)
def test_gmsh_is_asked_for_only_where_it_has_a_wheel(system, machine, wheel):
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    (gmsh,) = (Requirement(text) for text in project["dependencies"] if text.startswith("gmsh"))
    assert gmsh.marker.evaluate({"sys_platform": system, "platform_machine": machine}) == wheel


@pytest.mark.parametrize(
    ("error", "words"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), "the disk is full"),
        (MemoryError("Unable to allocate 8.00 GiB for an array"), "the memory ran out"),
        (ImportError("libx.so: failed to map segment from shared object"), "the memory ran out"),
        (PermissionError(errno.EACCES, "Denied", "a.csv"), "a.csv is open in another program"),
    ],
)
def test_a_failure_of_the_computer_is_a_plain_sentence(monkeypatch, capsys, error, words):
    def failing(**_):
        raise error

    monkeypatch.setattr(cli, "app", failing)
    monkeypatch.setattr(cli.gc, "set_threshold", lambda _: None)
    with pytest.raises(SystemExit, match="1"):
        cli.main()
    assert capsys.readouterr().err.startswith(f"Error: {words}")


class InterruptsPastThePeak(Progress):
    highest = 0.0

    def step(self, state, measure):
        self.highest = max(self.highest, measure.of(state.loads))
        if measure.of(state.loads) < 0.95 * self.highest:
            raise KeyboardInterrupt


def test_ctrl_c_after_the_peak_keeps_the_strength(example, small, result):
    request = load_case(example, small).request()
    record = analyse(request, InterruptsPastThePeak()).record
    assert (record.status, record.ended_by, record.complete) == ("collapsed", "interrupted", False)
    assert record.strength == result.record.strength
    assert record.methods["ec3"].ratio == result.record.methods["ec3"].ratio
    stopped = convergence.converge(request, [3, 5, 8], InterruptsPastThePeak()).record
    assert (stopped.ended_by, stopped.convergence.elements_per_wall) == ("interrupted", (3,))
