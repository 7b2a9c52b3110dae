"""Reading a whole case, with the checks that need its mesh."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from shellcollapse.cases.reading import load_part
from shellcollapse.cases.schema import Case

Source = str | Path | Mapping[str, Any]


def load_case(source: Source, overrides: Mapping[str, Any] | None = None) -> Case:
    return load_part(Case, source, overrides, check_mesh)


def check_mesh(case: Case) -> None:
    from shellcollapse.analyses.collapse.preparation import shell_for  # which loads the solver

    shell_for(case.request())
