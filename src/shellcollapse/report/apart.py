"""Trying OpenGL in a process of its own, since VTK crashes the one it is in if that is missing."""

import functools
import os
import subprocess
import sys

from shellcollapse.errors import AnalysisError

REMEDY = "Without a display, install OSMesa or EGL (Debian, Ubuntu: apt install libosmesa6)"
_MOST_SECONDS = 600
_TRIAL = "import pyvista; pyvista.Plotter(off_screen=True, window_size=(8, 8)).screenshot()"


def _run_apart(*arguments: str) -> str:
    """Run Python with these arguments; return why it failed, or ""."""
    command = [sys.executable, "-P", *arguments]
    try:
        done = subprocess.run(command, capture_output=True, timeout=_MOST_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return f"no answer in {_MOST_SECONDS} s"
    if done.returncode == 0:
        return ""
    last = done.stderr.decode(errors="replace").strip().splitlines()[-1:]
    return last[0][:160] if last and done.returncode > 0 else "the renderer crashed"


def is_headless() -> bool:
    return sys.platform == "linux" and not os.environ.get("DISPLAY")


@functools.cache
def require_renderer() -> None:
    if is_headless() and (reason := _run_apart("-c", _TRIAL)):
        raise AnalysisError(f"3D scenes cannot be rendered here ({reason}). {REMEDY}")
