"""buckle --shell: the lowest modes of a case's shell model."""

import json
from pathlib import Path
from typing import Any

from shellcollapse.analyses.shell_buckling import shell_modes
from shellcollapse.api.loading import load_case
from shellcollapse.cli.console import console, say, warn
from shellcollapse.cli.files import claim_files
from shellcollapse.cli.tables import print_table
from shellcollapse.report.labels import title
from shellcollapse.report.numbers import figure
from shellcollapse.results.vtu import write_frame
from shellcollapse.results.wording import actions_text


def show_shell_modes(
    case_file: Path, overrides: dict[str, Any], modes: int, out: Path | None, as_json: bool
) -> None:
    case = load_case(case_file, overrides)
    files = [] if out is None else [out / "shell_modes.vtu", out / "shell_modes.json"]
    claim_files(files, overwrite=False)
    summary, shapes = shell_modes(case.request(), modes)
    if as_json:
        print(json.dumps(summary, allow_nan=False))
    else:
        console().print(f"{title(case.model_dump())}: {summary['elements']:,} shell elements")
        rows = [
            [
                str(number),
                figure(mode["load_factor"]),
                actions_text(mode, summary["measure"]),
                mode["kind"],
            ]
            for number, mode in enumerate(summary["modes"], start=1)
        ]
        print_table(["Mode", "Load factor", "Load", "Kind"], rows, numbers=(0, 1, 2))
    warn(summary["warnings"])
    if files:
        write_frame(shapes, files[0])
        files[1].write_text(json.dumps(summary, indent=2) + "\n", encoding="utf-8")
        say(f"The shapes are in {files[0]}")
