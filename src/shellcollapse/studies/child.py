"""The process in which a worker runs its cases, so that a crash or a time limit costs one case.

It reads a folder's name on each line of standard input, runs the job.json in it, and answers with
a line of JSON. It ends as soon as its input closes, which is also what a dead worker leaves.
"""

import json
import os
import queue
import threading
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from shellcollapse._system import plain_failure
from shellcollapse.analyses.collapse.pipeline import analyse
from shellcollapse.cases.reading import check_part
from shellcollapse.cases.schema import Case
from shellcollapse.fem.warm_up import warm_up
from shellcollapse.results.result import Result
from shellcollapse.results.store import save_result
from shellcollapse.studies.jobs import file_keys


def _sparing(result: Result, frames: str) -> Result:
    if frames == "all":
        return result
    peak = result.record.peak_step
    wanted = {peak, max(result.frames, default=None)} if frames == "peak" else set()
    kept = {step: frame for step, frame in result.frames.items() if step in wanted}
    return replace(result, frames=kept, shapes=result.shapes if kept else None)


def _run(folder: Path) -> None:
    job = json.loads((folder / "job.json").read_text(encoding="utf-8"))
    result = analyse(check_part(Case, job["case"], {}, "case", folder).request())
    for table, key in file_keys(result.summary["case"]):
        table[key] = Path(table[key]).name
    (folder / "result").mkdir()
    save_result(_sparing(result, job["frames"]), folder / "result", overwrite=True)


def private_input() -> TextIO:
    """Take over standard input, and leave an empty one in its place.

    On Windows, a library that loads late, as Gmsh does, waits for any thread that reads it.
    """
    lines = os.fdopen(os.dup(0))
    with Path(os.devnull).open("rb") as empty:
        os.dup2(empty.fileno(), 0)
    return lines


def _listen(lines: TextIO, requests: "queue.Queue[str]") -> None:
    for line in lines:
        requests.put(json.loads(line))
    os._exit(0)


def main() -> None:
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)  # whatever a library prints must not pass for an answer
    requests: queue.Queue[str] = queue.Queue()
    threading.Thread(target=_listen, args=(private_input(), requests), daemon=True).start()
    warm_up()
    print(json.dumps(""), file=answers)
    while True:
        try:
            _run(Path(requests.get()))
        except Exception as error:
            print(
                json.dumps(plain_failure(error) or f"{type(error).__name__}: {error}"), file=answers
            )
        else:
            print(json.dumps(""), file=answers)


if __name__ == "__main__":
    main()
