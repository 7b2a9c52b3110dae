import shutil
from pathlib import Path

import pytest

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.mark.parametrize("name", ["result_format_1", "span_format_1", "study_format_1"])
def test_what_a_release_stored_gets_its_report(command, tmp_path, name):
    shutil.copytree(FIXTURES / name, tmp_path / "old")
    done = command("report", "old")
    assert done.returncode == 0, done.stderr
    assert "ollapsed" in (tmp_path / "old" / "report.html").read_text(encoding="utf-8")


def test_view_says_what_is_missing(command, monkeypatch, tmp_path):
    monkeypatch.delenv("DISPLAY", raising=False)
    study = FIXTURES / "study_format_1"
    for arguments, code, words in (
        ((tmp_path,), 2, "holds no stored run or study"),
        ((study,), 2, "--case 1 to 2"),
        ((study, "--case=2"), 1, "no display"),
    ):
        done = command("view", *arguments)
        assert (done.returncode, words in done.stderr) == (code, True)


def test_a_plot_in_another_format_is_never_left_stale(command, example, tmp_path):
    assert "add --out" in command("section", example, "--format=svg").stderr
    command("section", example, "--format=svg", "--out=o", changes={"title": "first"})
    command("section", example, "--out=o", "--overwrite", changes={"title": "second"})
    assert "second" in (tmp_path / "o" / "section.svg").read_text(encoding="utf-8")
