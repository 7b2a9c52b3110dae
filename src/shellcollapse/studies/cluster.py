"""Dask, local or someone else's. This is the only module that loads it."""

import logging
import time
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from queue import Empty, SimpleQueue

import dask
from distributed import Client, Future, KilledWorker, LocalCluster

from shellcollapse.errors import AnalysisError, InputError
from shellcollapse.studies.jobs import Job, Outcome
from shellcollapse.studies.worker import compute, end_children

_LOOPBACK = "127.0.0.1"
_CONNECT_SECONDS = 10
# Dask keeps a log of every task unless it is told not to.
_SETTINGS = {
    "distributed.admin.low-level-log-length": 0,
    "distributed.admin.log-length": 100,
    "distributed.admin.system-monitor.log-length": 10,
    "distributed.worker.profile.enabled": False,
    "distributed.diagnostics.computations.max-history": 1,
}


@contextmanager
def connect(scheduler: str | None, workers: int) -> Iterator[Client]:
    """Local workers live in this process: they only wait for their children, which compute."""
    with ExitStack() as stack:
        stack.enter_context(dask.config.set(_SETTINGS))
        address = scheduler or stack.enter_context(
            LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                processes=False,
                protocol="tcp://",
                host=_LOOPBACK,
                dashboard_address=f"{_LOOPBACK}:0",
                worker_dashboard_address=f"{_LOOPBACK}:0",
                scheduler_kwargs={"dashboard": False},
                memory_limit=0,
                silence_logs=logging.CRITICAL,
            )
        )
        try:
            client = stack.enter_context(
                Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
            )
        except (OSError, ValueError) as error:
            raise InputError(
                f"no Dask scheduler answers at {scheduler} ({error}); give its address, such as "
                "tcp://HOST:8786"
            ) from None
        stack.callback(end_children)
        yield client


def run_jobs(
    client: Client, jobs: Iterable[Job]
) -> Generator[tuple[Job, Outcome] | int, None, None]:
    """Yield jobs with their outcomes as they finish, and the thread count about once a second.

    Only a few more are submitted than there are threads, so memory does not grow with the study.
    """
    waiting, running = iter(jobs), dict[Future, Job]()
    done: SimpleQueue[Future] = SimpleQueue()
    threads, counted = 0, -1.0
    try:
        while True:
            if client.status != "running":
                raise AnalysisError("the Dask scheduler is gone; run the same command to resume")
            if time.monotonic() > counted + 1.0:
                threads, counted = sum(client.nthreads().values()), time.monotonic()
                yield threads
            while len(running) < 2 * threads + 2 and (job := next(waiting, None)) is not None:
                future = client.submit(compute, job, pure=False)
                running[future] = job
                future.add_done_callback(done.put)
            if not running:
                return
            try:
                future = done.get(timeout=1.0)
            except Empty:
                continue
            yield running.pop(future), _outcome(future)
            future.release()
    finally:
        for future in running:
            future.release()


def _outcome(future: Future) -> Outcome:
    try:
        outcome: Outcome = future.result()
    except KilledWorker:
        return Outcome(status="crashed", reason="every worker that was given it died")
    except CancelledError:
        raise AnalysisError("Dask cancelled a case; run the same command to resume") from None
    except Exception as error:
        return Outcome(status="error", reason=f"{type(error).__name__}: {error}")
    return outcome
