"""What the operating system may do to us: hold a file, fill the disk, or refuse memory."""

import errno
import time
from pathlib import Path

_WAITS = (0.02, 0.1, 0.3)
_FULL = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
# How libraries word a refusal of memory, where they do not raise MemoryError.
_NO_MEMORY = ("failed to map segment", "can't start new thread", "cannot allocate memory")


def move(old: Path, new: Path) -> None:
    """Rename a file or folder. On Windows, a virus scanner holds a new file for a moment."""
    for seconds in _WAITS:
        try:
            old.replace(new)
        except PermissionError:
            time.sleep(seconds)
        else:
            return
    old.replace(new)


def plain_failure(error: BaseException) -> str | None:
    """Return a sentence, without its full stop, if the computer is the cause of an error."""
    text = f"{error} {error.__context__}".lower()
    if isinstance(error, MemoryError) or any(words in text for words in _NO_MEMORY):
        return "the memory ran out; coarsen the mesh, use symmetry, or allow the job more memory"
    if not isinstance(error, OSError):
        return None
    if error.errno in _FULL:
        return "the disk is full, or its quota is used up; free some space, or choose another disk"
    if isinstance(error, PermissionError) and (file := error.filename2 or error.filename):
        return f"{file} is open in another program, or is protected; close it or check its rights"
    return str(error)
