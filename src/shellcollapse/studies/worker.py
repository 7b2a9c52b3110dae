"""What a Dask worker does with a job. Each of its threads keeps one child process."""

import json
import os
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from shellcollapse.studies.jobs import Job, Outcome, solver_version

_ONE_THREAD = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS")
_IDLE_SECONDS = 30.0
_own = threading.local()
_children: "set[_Child]" = set()


class _Child:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "shellcollapse.studies.child"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ
            | dict.fromkeys(_ONE_THREAD, "1")
            | {"PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,  # Ctrl-C is for the driver
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # and so on Windows
        )
        _children.add(self)
        self.timed_out = False
        self._timer = threading.Timer(0.0, self.end)
        self._answer()  # it is ready: starting and compiling count against no case

    def ask(self, folder: Path, seconds: float | None) -> str | None:
        """Return the child's error, "" if there is none, or None if it died."""
        assert self.process.stdin is not None
        self._arm(seconds, timeout=True)
        try:
            print(json.dumps(str(folder)), file=self.process.stdin, flush=True)
            return self._answer()
        except (OSError, ValueError):
            return None
        finally:
            self._arm(_IDLE_SECONDS, timeout=False)  # a shared cluster gets its memory back

    def claim(self) -> bool:
        """Stop the idle clock; return whether the child is still there."""
        self._timer.cancel()
        if self._timer.is_alive():
            self._timer.join()
        return self.process.poll() is None

    def end(self, timed_out: bool = False) -> None:
        self.timed_out |= timed_out
        self.process.kill()
        self.process.wait()
        _children.discard(self)

    def _arm(self, seconds: float | None, *, timeout: bool) -> None:
        self._timer.cancel()
        if seconds is not None:
            self._timer = threading.Timer(seconds, self.end, [timeout])
            self._timer.daemon = True
            self._timer.start()

    def _answer(self) -> str | None:
        assert self.process.stdout is not None
        line = self.process.stdout.readline()
        return str(json.loads(line)) if line else None


def compute(job: Job) -> Outcome:
    """Run a job in this thread's child. Nothing on the worker's disk outlasts the call."""
    if job.solver != solver_version():
        reason = f"the worker has shellcollapse {solver_version()} and the driver {job.solver}"
        return Outcome(status="error", reason=f"{reason}; install the same on both")
    if not (hasattr(_own, "child") and _own.child.claim()):
        _own.child = _Child()
    child: _Child = _own.child
    with tempfile.TemporaryDirectory(prefix="shellcollapse-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        request = json.dumps({"case": job.case, "frames": job.frames}).encode()
        for file, content in (job.files | {"job.json": request}).items():
            (folder / file).write_bytes(content)
        error = child.ask(folder, job.time_limit)
        if error == "":
            found = (file for file in (folder / "result").rglob("*") if file.is_file())
            return Outcome(
                {f.relative_to(folder / "result").as_posix(): f.read_bytes() for f in found}
            )
    if error is not None:
        return Outcome(status="error", reason=error)
    child.end()
    if child.timed_out:
        return Outcome(status="time_limit", reason=f"not finished within {job.time_limit:g} s")
    code = child.process.returncode
    how = f"signal {-code}" if code < 0 else f"exit code {code}"
    return Outcome(
        status="crashed",
        reason=f"its process ended with {how}" + ", as when memory runs out" * (code == -9),
    )


def end_children() -> None:
    """End the cases that this process's workers are running."""
    for child in list(_children):
        child.end()
