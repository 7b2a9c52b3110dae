"""Writing a study's folder. Each file and case appears by a rename, whole or not at all."""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from shellcollapse._system import move
from shellcollapse.errors import InputError
from shellcollapse.results.files import make_writable
from shellcollapse.results.result import read_record
from shellcollapse.results.run import RunRecord
from shellcollapse.results.store import PAGE, SUMMARY
from shellcollapse.results.study import FORMAT_VERSION, MANIFEST, TABLE, read_manifest
from shellcollapse.results.validation import STATISTICS
from shellcollapse.studies.jobs import Job, Outcome


class StudyFolder:
    def __init__(self, path: Path) -> None:
        self.path, self._aside = path, path / ".writing"

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """Hold the folder against other drivers. The system frees the lock if this one dies."""
        if (self.path / MANIFEST).exists():
            read_manifest(self.path)
        elif taken := [
            name
            for name in (TABLE, STATISTICS, "cases", "failed", SUMMARY, PAGE)
            if (self.path / name).exists()
        ]:
            raise InputError(f"{self.path} holds {taken[0]} but is no study; choose another folder")
        make_writable(self.path)
        lock = FileLock(self.path / ".lock")
        try:
            lock.acquire(blocking=False)
        except Timeout:
            raise InputError(
                f"another study is running in {self.path}; wait for it, or choose another folder"
            ) from None
        try:
            shutil.rmtree(self._aside, ignore_errors=True)
            self._aside.mkdir()
            yield
        finally:
            shutil.rmtree(self._aside, ignore_errors=True)
            lock.release()

    def describe(self, **facts: object) -> None:
        with self.replacing(MANIFEST) as file:
            file.write_text(
                json.dumps({"format_version": FORMAT_VERSION} | facts, indent=2) + "\n",
                encoding="utf-8",
            )

    @contextmanager
    def replacing(self, name: str) -> Iterator[Path]:
        """Give a file or folder to write, which then takes the place of `name`."""
        new, target = self._aside / Path(name).name, self.path / name
        yield new
        for file in [new] if new.is_file() else filter(Path.is_file, new.rglob("*")):
            with file.open("r+b") as written:
                os.fsync(written.fileno())
        target.parent.mkdir(exist_ok=True)
        move(new, target)

    def store(self, job: Job, outcome: Outcome) -> None:
        failure = f"failed/{job.key}.json"
        if not outcome.files:
            record = {
                "status": outcome.status,
                "reason": outcome.reason,
                "time_limit": job.time_limit,
            }
            with self.replacing(failure) as file:
                file.write_text(
                    json.dumps({"format_version": FORMAT_VERSION} | record), encoding="utf-8"
                )
            return
        shutil.rmtree(self.path / "cases" / job.key, ignore_errors=True)  # only a damaged one
        with self.replacing(f"cases/{job.key}") as folder:
            for name, content in (outcome.files | job.files).items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(content)
        (self.path / failure).unlink(missing_ok=True)

    def record(self, key: str) -> RunRecord | None:
        """None if the case is not stored, or is damaged and must be run again."""
        file = self.path / "cases" / key / SUMMARY
        try:
            return read_record(_stored(file) or {}, file)
        except InputError:
            return None

    def failure(self, key: str) -> dict[str, Any] | None:
        return _stored(self.path / "failed" / f"{key}.json")

    def is_settled(self, key: str, time_limit: float | None) -> bool:
        """A crash or an error is tried again, and a time limit only if it has been raised."""
        if self.record(key) is not None:
            return True
        failure = self.failure(key)
        if failure is None or failure["status"] != "time_limit" or time_limit is None:
            return False
        return bool(time_limit <= failure["time_limit"])


def _stored(file: Path) -> dict[str, Any] | None:
    try:
        record: dict[str, Any] = json.loads(file.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return None
    return record
