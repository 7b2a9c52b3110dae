"""The stills and the animation of a stored result.

Run as a program on its folder, so that a crash in OpenGL cannot take anything with it.
"""

import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PIL import Image

from shellcollapse.report import views
from shellcollapse.report.fields import DEFAULT_FIELD, FIELDS
from shellcollapse.report.labels import title
from shellcollapse.report.scenes import Panel, new_plotter
from shellcollapse.results import store
from shellcollapse.results.result import Result

_MOST_FRAMES = 40
_FRAME_MS, _PAUSE_MS = 150, 1200


def draw_step(result: Result, step: int, scale: float | None, file: Path) -> None:
    """Draw the whole member, and a close view of where it is most strained."""
    member = views.deformed(result, step, FIELDS[DEFAULT_FIELD], scale)
    strains = views.deformed(result, step, FIELDS["plastic_strain"], member.scale)
    close = strains.part(views.near_the_worst(result, step))
    plotter = new_plotter((1400, 1000), off_screen=True, shape=(2, 1))
    for row, view in enumerate((member, close)):
        plotter.subplot(row, 0)
        panel = Panel(plotter, "" if row else title(result.record.case), bar_left=0.68)
        panel.draw(view, edges=bool(row))
        panel.look_at(view.points[np.unique(view.quads)], (0.04, 0.04, 0.92, 0.84))
    plotter.screenshot(file)
    plotter.close()


def draw_initial(result: Result, names: Sequence[str], file: Path) -> None:
    """Draw modes or the imperfection, two abreast."""
    columns = min(2, len(names))
    rows = -(-len(names) // columns)
    size = (1400, 420 * rows if columns > 1 else 520)
    plotter = new_plotter(size, off_screen=True, shape=(rows, columns))
    for place, name in enumerate(names):
        plotter.subplot(*divmod(place, columns))
        view, panel = (
            views.initial(result, name),
            Panel(plotter, bar_left=0.68 if columns == 1 else 0.4),
        )
        panel.draw(view)
        panel.look_at(view.points, (0.03, 0.17, 0.94, 0.74))
    plotter.screenshot(file)
    plotter.close()


def animate(result: Result, file: Path) -> None:
    """Write a GIF of the path at one scale and colour range, which pauses at the peak and end."""
    steps, field = views.some_steps(result, _MOST_FRAMES), FIELDS[DEFAULT_FIELD]
    limits = field.limits(result.frames[step] for step in steps)
    last = views.deformed(result, steps[-1], field, None)
    first = views.deformed(result, steps[0], field, last.scale)
    plotter = new_plotter((1000, 600), off_screen=True)
    panel, images = Panel(plotter, title(result.record.case)), []
    panel.add_curve(result, (0.63, 0.0, 0.36, 0.38))
    panel.look_at(np.vstack([first.points, last.points]), (0.03, 0.27, 0.94, 0.62))
    for step in steps:
        panel.draw(views.deformed(result, step, field, last.scale, limits))
        plotter.render()
        images.append(Image.fromarray(plotter.screenshot()))
    plotter.close()
    # One palette for all frames, or the colours would flicker.
    samples = np.vstack([np.asarray(images[k]) for k in (0, len(images) // 2, -1)])
    palette = Image.fromarray(samples).quantize(method=Image.Quantize.MAXCOVERAGE)
    frames = [image.quantize(palette=palette, dither=Image.Dither.NONE) for image in images]
    pauses = {steps[-1], result.record.peak_step}
    times = [_PAUSE_MS if step in pauses else _FRAME_MS for step in steps]
    frames[0].save(file, save_all=True, append_images=frames[1:], duration=times, loop=0)


def render(folder: Path) -> None:
    result = store.load_result(folder)
    draw_step(result, max(result.frames), 1.0, folder / store.END_STILL)
    if result.record.peak is not None:
        draw_step(result, views.step_named(result, "peak"), None, folder / store.PEAK_STILL)
    names = list(views.initial_names(result))
    modes = [name for name in names if name != "imperfection"]
    if modes:
        draw_initial(result, modes, folder / store.MODES_STILL)
    if "imperfection" in names:
        draw_initial(result, ["imperfection"], folder / store.IMPERFECTION_STILL)
    if len(result.frames) > 1:
        animate(result, folder / store.ANIMATION)


if __name__ == "__main__":
    render(Path(sys.argv[1]))
