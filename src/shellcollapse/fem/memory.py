"""Refusing a model that cannot fit in memory, before any of it is taken."""

from contextlib import suppress
from pathlib import Path

import psutil

from shellcollapse._threads import thread_count
from shellcollapse.errors import InputError
from shellcollapse.fem.numbering import Layout
from shellcollapse.fem.sharing import front_slots, front_stages

# At its peak a run holds the factor of its own buckling analysis, that of a mode which its symmetry
# hides, and that of its path, each with room for its fronts.
_MATRICES = 3
_BYTES_AN_ELEMENT = 40_000  # its data, histories, matrices and frames
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def machine_bytes() -> int:
    """Return the machine's memory, or its container's if that is less."""
    limits = [int(psutil.virtual_memory().total)]
    for name in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(name).read_text(encoding="ascii")))
    return min(limits)


def needed_bytes(layout: Layout, n_elements: int) -> int:
    _, fronts = front_slots(layout.fronts, front_stages(layout.fronts, thread_count()))
    return _MATRICES * 8 * (layout.n_factors + fronts) + _BYTES_AN_ELEMENT * n_elements


def check_fits(layout: Layout, n_elements: int) -> None:
    needed, there = needed_bytes(layout, n_elements), machine_bytes()
    if needed > there:
        raise InputError(
            f"a model of {layout.size:,} unknowns needs about {needed / 1e9:.1f} GB of memory, and "
            f"this machine has {there / 1e9:.1f} GB; coarsen the mesh or use symmetry"
        )
