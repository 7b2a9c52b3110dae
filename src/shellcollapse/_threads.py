"""Threads: one a core for a large model, and none for BLAS, whose vectors are short."""

import functools
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import ParamSpec, TypeVar

from threadpoolctl import threadpool_limits

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")
Item = TypeVar("Item")

_MOST_THREADS = 256  # the pool starts only as many as are asked for at once


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@functools.cache
def _helpers(process: int) -> ThreadPoolExecutor:
    """Return this process's pool: a forked child does not inherit its parent's threads."""
    return ThreadPoolExecutor(_MOST_THREADS, thread_name_prefix=f"shellcollapse-{process}")


def thread_count() -> int:
    """Return OMP_NUM_THREADS if that is set, and else the number of cores."""
    asked = os.environ.get("OMP_NUM_THREADS", "")
    return int(asked) if asked.isdecimal() and int(asked) else usable_cores()


def side_by_side(function: Callable[[Item], Returned], items: Sequence[Item]) -> list[Returned]:
    """Call a function, which lets go of the interpreter lock, on each item. Early ones go first."""
    waiting, done = iter(list(enumerate(items))), {}

    def work() -> None:
        for number, item in waiting:
            done[number] = function(item)

    count = min(len(items), thread_count()) if len(items) > 1 else 1
    others = [_helpers(os.getpid()).submit(work) for _ in range(count - 1)]
    try:
        work()
    finally:
        wait(others)
    for other in others:
        other.result()
    return [done[number] for number in range(len(items))]


def one_thread(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    @functools.wraps(function)
    def limited(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Returned:
        with threadpool_limits(limits=1, user_api="blas"):
            return function(*args, **kwargs)

    return limited
