"""Reading a whole case, with the checks that need its mesh."""

from shellcollapse.api.arguments import Overrides, Source
from shellcollapse.cases.reading import load_part
from shellcollapse.cases.schema import Case


def load_case(source: Source, overrides: Overrides = None) -> Case:
    return load_part(Case, source, overrides, check_mesh)


def check_mesh(case: Case) -> None:
    from shellcollapse.analyses.collapse.preparation import shell_for  # which loads the solver

    shell_for(case.request())
