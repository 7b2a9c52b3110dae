"""The shell model's global critical load, for the design rules that are to rest on it."""

from dataclasses import replace

from shellcollapse._threads import one_thread
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.request import Request
from shellcollapse.design.resistance import Options
from shellcollapse.imperfections.modes import ModeFinder

_SEARCHED = 6


@one_thread
def design_options(request: Request) -> Options:
    """Return the request's options, with that load if they ask for it and it comes early."""
    if request.design.critical_loads != "shell" or request.member.loading.held.axial_force:
        return request.design
    finder = ModeFinder(shell_for(request).whole)
    found = (mode for count in (1, _SEARCHED) for mode in finder.first(count))
    factor = next((mode.factor for mode in found if mode.kind == "global"), None)
    return replace(request.design, shell_factor=factor)
