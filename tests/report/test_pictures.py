import os
import shutil
import subprocess
import sys
import time
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageGrab, ImageSequence

import shellcollapse
from shellcollapse import report
from shellcollapse.report import apart, views
from shellcollapse.report.fields import FIELDS
from shellcollapse.report.pictures import write_run_report

MARK = (0xD5, 0x5E, 0x00)


def marked(image):
    """Return where the point on the load curve is, in pixels from the bottom right corner."""
    pixels = np.asarray(image.convert("RGB")).astype(int)[::-1, ::-1]
    corner = pixels[: 2 * len(pixels) // 5, : pixels.shape[1] // 3]
    found = np.argwhere(np.abs(corner - MARK).sum(axis=2) < 45)
    return found.mean(axis=0) if len(found) > 15 else None


def test_stills_plots_and_an_animation_whose_point_follows_the_load(stored, tmp_path):
    folder = shutil.copytree(stored, tmp_path / "run")
    write_run_report(folder, ("svg", "pdf"))
    for name in (
        "peak",
        "collapse",
        "failure",
        "member",
        "modes",
        "imperfection",
        "outline",
        "path",
    ):
        assert np.asarray(Image.open(folder / f"{name}.png").convert("L")).std() > 10
    assert "End rotation (rad)" in "".join(
        ElementTree.parse(folder / "path.svg").getroot().itertext()
    )
    assert b"/Type3" not in (folder / "outline.pdf").read_bytes()
    result = shellcollapse.load_result(folder)
    with Image.open(folder / "collapse.gif") as animation:
        heights = [marked(frame)[0] for frame in ImageSequence.Iterator(animation)]
    steps = views.some_steps(result, 24)
    assert np.corrcoef(heights, result.path["moment"][steps])[0, 1] > 0.999


def test_the_collection_has_every_field_in_step_order_through_snap_back(stored):
    result = shellcollapse.load_result(stored)
    reader = pytest.importorskip("pyvista").get_reader(stored / "frames.pvd")
    assert np.diff(result.path["rotation"]).min() < 0
    assert reader.time_values == list(result.path["step"])
    for step, largest in enumerate(result.path["largest_displacement"]):
        reader.set_active_time_value(step)
        grid = reader.read()[0]
        assert set(grid.array_names) == set(FIELDS)
        assert np.array_equal(grid.cells.reshape(-1, 5)[:, 1:], result.shapes.quads)
        assert np.linalg.norm(grid["displacement"], axis=1).max() == pytest.approx(
            largest, rel=1e-5
        )


def until(condition):
    deadline = time.monotonic() + 90
    while (found := condition()) is None or found is False:
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return found


def test_the_real_window_answers_its_keys_sliders_and_buttons(stored, display):
    environment = os.environ | {"DISPLAY": display}

    def screen():
        return ImageGrab.grab(xdisplay=display)

    def press(*words):
        """Act, and wait until the member is drawn differently."""

        def member():
            return np.asarray(screen().crop((330, 60, 1400, 540))).astype(int)

        before = member()
        subprocess.run(["xdotool", *map(str, words)], env=environment, check=True)
        until(lambda: bool(np.abs(member() - before).mean() > 0.05))
        time.sleep(0.6)  # or VTK takes the next click for a double one

    def click(x, y):
        press("mousemove", x, y, "sleep", 0.3, "click", 1)

    line = [sys.executable, "-m", "shellcollapse", "view", stored]
    with subprocess.Popen(line, env=environment, stderr=subprocess.PIPE, text=True) as viewer:
        try:
            at_the_end = until(lambda: marked(screen()))
            press("mousemove", 700, 300, "sleep", 0.3, "key", "Left")
            assert until(lambda: marked(screen()))[0] > at_the_end[0]  # back up the falling branch
            click(470, 621)  # near the start of the step slider
            assert until(lambda: marked(screen()))[0] < at_the_end[0]
            click(600, 697)  # the scale slider
            click(22, 850 - 22 - 27 * 3)  # longitudinal stress
            click(22, 850 - 22 - 27 * 12)  # mode 1, which is no point of the path
            assert marked(screen()) is None
            subprocess.run(["xdotool", "key", "q"], env=environment, check=True)
            assert (viewer.wait(60), viewer.stderr.read()) == (0, "")
        finally:
            viewer.kill()


def test_a_scene_without_opengl_raises_instead_of_crashing(stored, monkeypatch):
    monkeypatch.setattr(apart, "is_headless", lambda: True)
    monkeypatch.setattr(apart, "_TRIAL", "import os; os.abort()")
    apart.require_renderer.cache_clear()
    with pytest.raises(shellcollapse.AnalysisError, match="apt install libosmesa6"):
        report.scene(shellcollapse.load_result(stored))


def test_a_figure_shows_itself_in_a_notebook(stored):
    assert report.outline_figure(shellcollapse.load_result(stored))._repr_png_()[1:4] == b"PNG"
