"""A result's folder: result.json, path.csv, and VTU frames under a PVD."""

import csv
import json
import re
import shutil
import uuid
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from shellcollapse._arrays import Floats
from shellcollapse._system import move
from shellcollapse._text import read_text
from shellcollapse._threads import side_by_side
from shellcollapse.errors import InputError
from shellcollapse.results.files import PLOT_FORMATS, make_writable
from shellcollapse.results.result import Frame, Result, as_columns
from shellcollapse.results.run import FORMAT_VERSION
from shellcollapse.results.vtu import read_frame, write_frame

SUMMARY, PATH, COLLECTION, SHAPES = "result.json", "path.csv", "frames.pvd", "shapes.vtu"
PAGE, PATH_PLOT, OUTLINE_PLOT, ANIMATION = "report.html", "path", "outline", "collapse.gif"
PEAK_STILL, END_STILL = "peak.png", "collapse.png"
MODES_STILL, IMPERFECTION_STILL = "modes.png", "imperfection.png"
FAILURE_STILL, MEMBER_PLOT = "failure.png", "member"
_FRAMES = "frames/step_*.vtu"
_OWN = (
    *(SUMMARY, PATH, COLLECTION, SHAPES, _FRAMES),
    *(PAGE, ANIMATION, PEAK_STILL, END_STILL, FAILURE_STILL, MODES_STILL, IMPERFECTION_STILL),
    *(
        f"{plot}.{suffix}"
        for plot in (PATH_PLOT, OUTLINE_PLOT, MEMBER_PLOT)
        for suffix in PLOT_FORMATS
    ),
)
_MOST_BYTES = 100 * 2**20


def claim_folder(folder: Path, *, overwrite: bool) -> None:
    """Refuse, before any work is done, a folder that holds a result or cannot be written to."""
    if not overwrite and _own_files(folder):
        raise InputError(
            f"{folder} already holds {_own_files(folder)[0].name}; choose another folder, or "
            "replace the result with --overwrite"
        )
    make_writable(folder)


def read_versioned(file: Path, newest: int) -> dict[str, Any]:
    """Return a stored JSON object, unless it is damaged or in a later format than ours."""
    text = read_text(file, _MOST_BYTES)
    try:
        stored: dict[str, Any] = json.loads(text)
        later = stored["format_version"] > newest
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{file} is damaged ({error!r}); restore it, or run again") from None
    if later:
        raise InputError(
            f"{file} has format_version = {stored['format_version']}, and this release reads up "
            f"to {newest}; upgrade shellcollapse"
        )
    return stored


def new_folder(wanted: Path) -> Path:
    """Create and return `wanted`, or the first of wanted-2, wanted-3, ... that does not exist."""
    folder, number = wanted, 1
    while True:
        try:
            folder.mkdir()
        except FileExistsError:
            number += 1
            folder = wanted.with_name(f"{wanted.name}-{number}")
        except OSError as error:
            raise InputError(f"{folder} cannot be made ({error.strerror}); use --out") from None
        else:
            return folder


def save_result(result: Result, folder: Path, *, overwrite: bool) -> Path:
    """Write a result and return where it went.

    It is written aside and then moved in, result.json last, so a failure keeps any old result.
    If another run has filled the folder meanwhile, or a program holds one of the old files open,
    this one goes beside it.
    """
    if not overwrite and _own_files(folder):
        folder = new_folder(folder.resolve())
    # Not a temporary folder: on Windows its files would keep that folder's owner-only rights.
    aside = folder / f".writing-{uuid.uuid4().hex[:8]}"
    (aside / "new").mkdir(parents=True)
    try:
        _write(result, aside / "new")
        try:
            _move_all(folder, aside / "old", _own_files(folder))
        except PermissionError as error:
            folder, held = new_folder(folder.resolve()), error.filename or folder
            warnings.warn(f"{held} is in use, so the new result is in {folder}", stacklevel=3)
        try:
            _move_all(aside / "new", folder, _own_files(aside / "new")[::-1])
        except OSError:
            _move_all(aside / "old", folder, _own_files(aside / "old"))
            raise
    finally:
        shutil.rmtree(aside, ignore_errors=True)
    return folder


def _move_all(source: Path, target: Path, files: list[Path]) -> None:
    """Move files to the same places in another folder: all of them, or none."""
    moved: list[tuple[Path, Path]] = []
    try:
        for file in files:
            new = target / file.relative_to(source)
            new.parent.mkdir(parents=True, exist_ok=True)
            move(file, new)
            moved.append((new, file))
    except BaseException:
        for new, file in reversed(moved):
            move(new, file)
        raise


def load_result(folder: str | Path) -> Result:
    """Open the result that a run stored in a folder. Frames are read when they are used."""
    folder = Path(folder)
    if folder.name == SUMMARY:
        folder = folder.parent
    summary = read_versioned(folder / SUMMARY, FORMAT_VERSION)
    shapes = read_frame(folder / SHAPES) if (folder / SHAPES).exists() else None
    return Result(summary, read_path(folder), _StoredFrames(folder), shapes)


def read_path(folder: Path) -> dict[str, Floats]:
    reader = csv.DictReader(read_text(folder / PATH, _MOST_BYTES).splitlines())
    try:
        return as_columns(list(reader), dict.fromkeys(["step", *(reader.fieldnames or ())]))  # type: ignore[arg-type]
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(
            f"{folder / PATH} is damaged or was saved by another program ({error!r}); restore it, "
            "or run the case again"
        ) from None


class _StoredFrames(Mapping[int, Frame]):
    def __init__(self, folder: Path) -> None:
        found = ((re.fullmatch(r"step_(\d+)", f.stem), f) for f in folder.glob(_FRAMES))
        self._files = dict(sorted((int(match[1]), file) for match, file in found if match))

    def __getitem__(self, step: int) -> Frame:
        return read_frame(self._files[step])

    def __contains__(self, step: object) -> bool:
        return step in self._files  # Mapping's own would read the file

    def __iter__(self) -> Iterator[int]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)


def _own_files(folder: Path) -> list[Path]:
    return [file for pattern in _OWN for file in sorted(folder.glob(pattern))]


def _write(result: Result, folder: Path) -> None:
    text = json.dumps(result.summary, indent=2, allow_nan=False)
    (folder / SUMMARY).write_text(text + "\n", encoding="utf-8")
    with (folder / PATH).open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(result.path)
        for row in zip(*result.path.values(), strict=True):
            writer.writerow(int(x) if x.is_integer() else float(x) for x in row)
    if result.shapes is not None:
        write_frame(result.shapes, folder / SHAPES)
    (folder / "frames").mkdir()
    names = {step: f"frames/step_{step:05d}.vtu" for step in result.frames}
    side_by_side(lambda step: write_frame(result.frames[step], folder / names[step]), [*names])
    # The step is the time: rotation and load both run backwards somewhere on a path.
    entries = "".join(f'    <DataSet timestep="{k}" file="{name}"/>\n' for k, name in names.items())
    (folder / COLLECTION).write_text(
        '<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1">\n'
        f"  <Collection>\n{entries}  </Collection>\n</VTKFile>\n",
        encoding="utf-8",
    )
