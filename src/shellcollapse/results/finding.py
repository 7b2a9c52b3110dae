"""The stored run or study that a user's path means."""

from pathlib import Path

from shellcollapse.errors import InputError
from shellcollapse.results.store import SUMMARY
from shellcollapse.results.study import MANIFEST, load_study


def stored_folder(given: Path) -> Path:
    """Return the folder of a result, which may be named by a file in it."""
    folder = given.parent if given.is_file() and given.suffix != ".toml" else given
    if is_study(folder) or (folder / SUMMARY).exists():
        return folder
    remedy = "name a folder that run or study wrote"
    if (folder / "calibration.json").exists():
        remedy = "calibrate writes its own plots and page, so run that again with --overwrite"
    raise InputError(f"{given} holds no stored run or study; {remedy}")


def is_study(folder: Path) -> bool:
    return (folder / MANIFEST).exists()


def case_folder(study: Path, number: int | None) -> Path:
    rows = load_study(study)
    if number not in rows.index:
        raise InputError(f"{study} is a study; choose a case with --case 1 to {len(rows)}")
    row = rows.loc[number]
    if not isinstance(name := row["folder"], str):
        raise InputError(f"case {number} has no result ({row['reason']}); choose another")
    return study / name
