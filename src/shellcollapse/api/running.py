"""Running a case from Python."""

from pathlib import Path

from shellcollapse.analyses.collapse import convergence
from shellcollapse.analyses.collapse.pipeline import analyse
from shellcollapse.api.arguments import Overrides, Source
from shellcollapse.api.loading import load_case
from shellcollapse.results.result import Result
from shellcollapse.results.store import claim_folder, save_result


def run(
    case: Source,
    overrides: Overrides = None,
    *,
    out: str | Path | None = None,
    overwrite: bool = False,
    converge: bool = False,
) -> Result:
    """Collapse the member of a case file, or of a dictionary laid out like one.

    `overrides` maps dotted keys such as "section.angle" to new values. With `out`, the result is
    also stored in that folder. Ctrl-C stores the path so far and is then raised again.
    Check the result's `status` and `warnings`.
    """
    checked = load_case(case, overrides).request()
    meshes = convergence.refinements(checked) if converge else []
    if out is not None:
        claim_folder(Path(out), overwrite=overwrite)
    result = convergence.converge(checked, meshes) if converge else analyse(checked)
    if out is not None:
        save_result(result, Path(out), overwrite=overwrite)
    if result.record.ended_by == "interrupted":
        raise KeyboardInterrupt
    return result
