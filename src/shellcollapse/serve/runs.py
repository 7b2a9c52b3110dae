"""The page's runs: one at a time, each in its own process, with a new case file and folder."""

import itertools
import json
import os
import re
import subprocess
import sys
import threading
import time
import unicodedata
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from shellcollapse.errors import InputError

_GRACE_SECONDS = 15.0  # for a stopped run to save its path, before it is killed


@dataclass(frozen=True)
class Status:
    """`name` is that of the case file without .toml, and `case` is its text."""

    name: str
    case: str
    state: Literal["running", "done", "failed", "stopped"] = "running"
    headline: str = "Starting"
    detail: str = ""
    facts: tuple[tuple[str, str], ...] = ()
    warnings: tuple[str, ...] = ()
    has_report: bool = False
    stopping: bool = False
    seconds: int = 0


class Run:
    def __init__(self, file: Path, results: Path, case: str) -> None:
        self.results, self._status = results, Status(file.stem, case)
        self._started, self._ended = time.monotonic(), 0.0
        self._stopping = False
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "shellcollapse.serve.child", str(file), str(results)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,  # Ctrl-C is for the server
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # and so on Windows
        )
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    @property
    def status(self) -> Status:
        seconds = int((self._ended or time.monotonic()) - self._started)
        return replace(self._status, seconds=seconds, stopping=self._stopping)

    def stop(self) -> None:
        assert self._process.stdin is not None
        self._stopping = True
        self._process.stdin.close()
        timer = threading.Timer(_GRACE_SECONDS, self._process.kill)
        timer.daemon = True
        timer.start()

    def wait(self) -> None:
        self._listener.join()

    def _listen(self) -> None:
        with self._process as process:
            for line in process.stdout or ():
                if line.startswith("{") and line.endswith("}\n"):
                    self._status = replace(self._status, **json.loads(line))
            process.wait()
        self._ended = time.monotonic()
        if self._status.state != "running":
            return
        if self._stopping:
            self._status = replace(self._status, state="stopped", headline="Stopped", detail="")
            return
        detail = (
            f"Its process ended with code {process.returncode}. The memory may have run out; "
            "otherwise the terminal shows why."
        )
        self._status = replace(
            self._status, state="failed", headline="The run failed", detail=detail
        )


class Runs:
    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.Lock()
        self.named: dict[str, Run] = {}

    @property
    def latest(self) -> Run | None:
        return next(reversed(self.named.values()), None)

    def start(self, title: str, case: str) -> Run:
        with self._lock:
            if self.latest and self.latest.status.state == "running":
                raise InputError("Another run is under way; wait for it, or stop it")
            file, results = self._claim(file_stem(title), case)
            self.named[file.stem] = run = Run(file, results, case)
            return run

    def close(self) -> None:
        if run := self.latest:
            run.stop()
            run.wait()

    def _claim(self, stem: str, case: str) -> tuple[Path, Path]:
        """Write the case under the first name that replaces nothing."""
        names = (stem if number == 1 else f"{stem}-{number}" for number in itertools.count(1))
        pairs = ((self._folder / f"{n}.toml", self._folder / f"{n}-results") for n in names)
        file, results = next(
            pair
            for pair in pairs
            if pair[0].stem not in self.named and not any(map(os.path.lexists, pair))
        )
        with file.open("x", encoding="utf-8") as stream:
            stream.write(case)
        results.mkdir()
        return file, results


def file_stem(title: str) -> str:
    """Return a name that is safe on any system; Windows keeps some short ones for devices."""
    plain = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    stem = "_".join(re.findall(r"[a-z\d]+", plain))[:40].rstrip("_")
    return "member" if re.fullmatch(r"|con|prn|aux|nul|(com|lpt)\d", stem) else stem
