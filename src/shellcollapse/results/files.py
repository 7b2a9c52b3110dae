"""Places for the files that a command writes."""

import uuid
from collections.abc import Sequence
from pathlib import Path

from shellcollapse.errors import InputError

PLOT_FORMATS = ("png", "svg", "pdf")


def claim_files(files: Sequence[Path], *, overwrite: bool) -> None:
    """Make the folders; refuse to replace a file unasked, or to write where we cannot."""
    for file in files:
        if file.is_dir():
            raise InputError(f"{file} is a folder; choose another name")
        if file.exists() and not overwrite:
            raise InputError(f"{file} exists; choose another place, or replace it with --overwrite")
    for folder in {file.parent for file in files}:
        make_writable(folder)


def make_writable(folder: Path) -> None:
    """Make a folder if need be, and refuse one that cannot be written to."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe = folder / f".probe-{uuid.uuid4().hex[:8]}"  # tempfile tries for ever on Windows
        probe.touch()
        probe.unlink()
    except OSError as error:
        raise InputError(
            f"{folder} cannot be written to ({error.strerror}); choose another folder"
        ) from None
