"""How thin-walled steel members collapse."""

from typing import TYPE_CHECKING

from shellcollapse._lazy import loader
from shellcollapse._version import __version__
from shellcollapse.errors import AnalysisError, InputError

if TYPE_CHECKING:
    from shellcollapse.api.buckle import run_buckle
    from shellcollapse.api.design import run_design
    from shellcollapse.api.export import run_export
    from shellcollapse.api.running import run
    from shellcollapse.api.section import run_section
    from shellcollapse.results.result import Result
    from shellcollapse.results.store import load_result
    from shellcollapse.results.study import load_study
    from shellcollapse.studies.driver import run_study

__all__ = [
    "AnalysisError",
    "InputError",
    "Result",
    "__version__",
    "load_result",
    "load_study",
    "run",
    "run_buckle",
    "run_design",
    "run_export",
    "run_section",
    "run_study",
]

__getattr__ = loader(
    __name__,
    Result="results.result",
    load_result="results.store",
    load_study="results.study",
    run="api.running",
    run_buckle="api.buckle",
    run_design="api.design",
    run_export="api.export",
    run_section="api.section",
    run_study="studies.driver",
)
