"""The driver's peak memory for 100 and for 1,000 tiny cases: python -m benchmarks.study_memory"""

import resource
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.references import lozenge
from shellcollapse.studies.driver import Driver, StudyProgress
from shellcollapse.studies.plan import Plan


def peak_mebibytes(count: int) -> float:
    study = lozenge(275, 38, 14, 200) | {
        "mesh": {"elements_per_wall": 2},
        "analysis": {"max_steps": 1},
        "design": {"methods": ["elastic"]},
        "vary": {"material.yield_strength": [235 + 0.1 * k for k in range(count)]},
    }
    with tempfile.TemporaryDirectory() as folder:
        driver = Driver(Plan(study, {}), Path(folder), StudyProgress())
        driver.run(2, None)
    assert driver.counts == {"step_limit": count}
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024.0  # Linux gives KiB


if __name__ == "__main__":
    for cases in (100, 1000):
        with ProcessPoolExecutor(1) as fresh:
            print(f"{cases} cases: {fresh.submit(peak_mebibytes, cases).result():.0f} MiB")
