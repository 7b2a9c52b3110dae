"""Gmsh, loaded on first use and left as it was found. No other module imports it."""

import io
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any

_LOCK = threading.Lock()  # Gmsh has one state for the whole process
QUADRANGLE = 3  # Gmsh's number for the element type
# Gmsh's defaults of the options that change a structured mesh, which a user may have set.
_OPTIONS = {
    "General.Terminal": 0,
    "General.AbortOnError": 2,
    "Geometry.AutoCoherence": 1,
    "Geometry.OldCircle": 0,
    "Geometry.ScalingFactor": 1,
    "Geometry.Tolerance": 1e-8,
    "Mesh.Algorithm": 6,
    "Mesh.ElementOrder": 1,
    "Mesh.FlexibleTransfinite": 0,
    "Mesh.LcIntegrationPrecision": 1e-9,
    "Mesh.MeshOnlyVisible": 0,
    "Mesh.RecombinationAlgorithm": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.Smoothing": 1,
    "Mesh.SubdivisionAlgorithm": 0,
    "Mesh.ToleranceEdgeLength": 0,
}


class GmshUnavailableError(RuntimeError):
    """Gmsh is not installed, or a system library that it needs is missing."""

    def __init__(self, cause: str, *, installed: bool) -> None:
        super().__init__(cause.partition("\n")[0])
        self.remedy = (
            "On Debian or Ubuntu: apt install libglu1-mesa libxcursor1 libxft2 libxinerama1"
            if installed
            else "Install it with pip install --force-reinstall gmsh, or where pip has none, "
            "with conda install -c conda-forge python-gmsh"
        )


def _load() -> Any:
    try:
        with redirect_stdout(io.StringIO()):  # without its library, it prints and carries on
            import gmsh
        gmsh.isInitialized()
    except (AttributeError, TypeError):
        raise GmshUnavailableError("its own library is missing", installed=False) from None
    except (ImportError, OSError) as error:
        installed = sys.platform == "linux" and not isinstance(error, ModuleNotFoundError)
        raise GmshUnavailableError(str(error), installed=installed) from None
    return gmsh


@contextmanager
def session() -> Iterator[Any]:
    """Give Gmsh with an empty model, and leave a session that the user opened as it was."""
    with _LOCK:
        gmsh = _load()
        ours = not gmsh.isInitialized()
        if ours:
            # If interruptible, Gmsh fails outside the main thread and takes Ctrl-C away for good.
            gmsh.initialize(readConfigFiles=False, interruptible=False)
        current = gmsh.model.getCurrent()
        before = {name: gmsh.option.getNumber(name) for name in _OPTIONS}
        try:
            for name, value in _OPTIONS.items():
                gmsh.option.setNumber(name, value)
            gmsh.model.add("shellcollapse")
            yield gmsh
        finally:
            if ours:
                gmsh.finalize()
                _restore_signal_handlers()
            else:
                gmsh.model.remove()
                gmsh.model.setCurrent(current)
                for name, value in before.items():
                    gmsh.option.setNumber(name, value)


def _restore_signal_handlers() -> None:
    """A library inside Gmsh resets handlers such as SIGTERM's, without Python knowing."""
    if threading.current_thread() is threading.main_thread():
        for number in signal.valid_signals():
            handler = signal.getsignal(number)
            if handler not in (None, signal.SIG_DFL):
                signal.signal(number, handler)


def divided_line(geo: Any, start: int, end: int, divisions: int, growth: float = 1.0) -> int:
    tag: int = geo.addLine(start, end)
    geo.mesh.setTransfiniteCurve(tag, divisions + 1, coef=growth)
    return tag


def structured_surface(geo: Any, curves: list[int], corners: list[int]) -> int:
    """Add a plane surface that is meshed as a grid of quadrilaterals between four corners."""
    tag: int = geo.addPlaneSurface([geo.addCurveLoop(curves)])
    geo.mesh.setTransfiniteSurface(tag, cornerTags=corners)
    geo.mesh.setRecombine(2, tag)
    return tag
