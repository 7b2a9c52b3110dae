import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import shellcollapse
from shellcollapse import InputError
from shellcollapse.report.mirror import whole
from shellcollapse.results import store

STORED = Path(__file__).parents[1] / "fixtures" / "result_format_1"


def test_a_stored_result_opens_whole(example, small, tmp_path):
    made = shellcollapse.run(example, small, out=tmp_path)
    read = shellcollapse.load_result(tmp_path)
    assert read.summary == json.loads(json.dumps(made.summary))
    assert all(np.array_equal(read.path[name], column) for name, column in made.path.items())
    step = made.peak["step"]
    assert np.array_equal(read.frames[step].points, made.frames[step].points)
    entries = ElementTree.parse(tmp_path / "frames.pvd").findall(".//DataSet")
    assert [int(entry.get("timestep")) for entry in entries] == list(made.frames)
    assert all((tmp_path / entry.get("file")).is_file() for entry in entries)


def test_format_1_opens():
    result = shellcollapse.load_result(STORED)
    assert result.status == "collapsed"
    assert result.peak["moment"] == result.path["moment"].max()
    frame = whole(result.frames[0], result.record)
    assert np.ptp(frame.points, axis=0) == pytest.approx([600, 388.1, 96.8], rel=0.01)


def test_a_newer_format_is_refused(tmp_path):
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    (tmp_path / "result.json").write_text('{"format_version": 99}')
    with pytest.raises(InputError, match="upgrade"):
        shellcollapse.load_result(tmp_path)


def test_overwriting_is_explicit_and_keeps_the_users_own_files(example, small, tmp_path):
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    (tmp_path / "frames" / "notes.txt").write_text("mine")
    with pytest.raises(InputError, match=r"already holds result\.json"):
        shellcollapse.run(example, small, out=tmp_path)
    shellcollapse.run(example, small | {"analysis.max_steps": 2}, out=tmp_path, overwrite=True)
    assert list(shellcollapse.load_result(tmp_path).frames) == [0, 1, 2]
    assert (tmp_path / "frames" / "notes.txt").read_text() == "mine"


def test_a_failed_write_keeps_the_old_result(tmp_path, monkeypatch):
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    old = shellcollapse.load_result(tmp_path)

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(store, "write_frame", full_disk)
    with pytest.raises(OSError, match="No space"):
        store.save_result(old, tmp_path, overwrite=True)
    assert sorted(p.name for p in tmp_path.rglob("*")) == sorted(p.name for p in STORED.rglob("*"))


def test_a_folder_filled_meanwhile_is_left_alone(tmp_path):
    shutil.copytree(STORED, tmp_path / "out")
    result = shellcollapse.load_result(STORED)
    assert store.save_result(result, tmp_path / "out", overwrite=False) == tmp_path / "out-2"
