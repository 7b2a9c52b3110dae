"""Which modes matter for a member, and the warnings about its model as opposed to its path."""

from collections.abc import Mapping, Sequence

from shellcollapse.analyses.collapse.summary import loads_at, measure_of
from shellcollapse.analyses.request import Request
from shellcollapse.design.notices import material_notices
from shellcollapse.imperfections.kinds import Kind
from shellcollapse.imperfections.modes import Mode
from shellcollapse.imperfections.variants import Component
from shellcollapse.members.layout import is_open
from shellcollapse.modelling.resolution import needed_per_wall
from shellcollapse.modelling.shell_member import Parity, ShellMember
from shellcollapse.sections import section_notices
from shellcollapse.sections.properties import properties

_COARSE = 0.7  # of the mesh that is needed: the error is then about twice as large
_WARPING = 1.1
_EXTRA_STEEL = 0.01
# Below these slendernesses the design curves take no strength away.
_COLUMN_PLATEAU, _BEAM_PLATEAU, _DISTORTIONAL_PLATEAU = 0.2, 0.4, 0.561

Factors = Mapping[str, float | None]


def load_words(shell: ShellMember, factor: float) -> str:
    return measure_of(shell).loads_text(loads_at(shell, factor))


def steel_ratio(shell: ShellMember) -> float:
    """Return the area of the shell's walls over that of the section."""
    walls = float(shell.section.widths @ shell.section.thicknesses)
    return walls / properties(shell.member.section).area


def kinds_that_matter(shell: ShellMember, critical: Factors) -> list[Kind]:
    """Return local, and each other kind whose critical factor is low enough to cost strength."""
    compressed = shell.loading.at(1.0).axial_force > 0.0
    plateaus: dict[Kind, float] = {"global": _COLUMN_PLATEAU if compressed else _BEAM_PLATEAU}
    if is_open(shell.section):
        plateaus = {"distortional": _DISTORTIONAL_PLATEAU} | plateaus  # type: ignore[assignment]
    low = [
        k
        for k, plateau in plateaus.items()
        if critical[k] is not None and (critical[k] or 0.0) < plateau**-2
    ]
    return ["local", *low]


def hidden_mode(shell: ShellMember, hidden: Mode, parity: Parity, modelled: Mode | None) -> str:
    about = "the plane y = 0" if parity.plane else "mid-span"
    shown = load_words(shell, modelled.factor) if modelled else "none"
    return (
        f'symmetry = "{shell.symmetry}" excludes the lowest buckling mode, which is antisymmetric '
        f"about {about} ({load_words(shell, hidden.factor)}; this model: {shown}). The strength "
        'may be lower; check with symmetry = "none".'
    )


def about_the_model(
    request: Request, shell: ShellMember, used: Sequence[Component], critical: Factors
) -> list[str]:
    notices = section_notices(request.member.section) + material_notices(request.member)
    bow = sum(abs(component.amplitude) for component in used if component.kind == "local")
    needed = needed_per_wall(
        shell.member, bow if any(one.at for one in request.imperfections) else request.local_depth
    )
    if shell.elements_per_wall < _COARSE * needed:
        notices.append(
            f"elements_per_wall = {shell.elements_per_wall} is coarse for these walls and their "
            f"imperfection (about {needed} would do), so the peak may be several per cent too "
            "high. Refine the mesh, or use --converge."
        )
    extra = steel_ratio(shell) - 1.0
    if abs(extra) > _EXTRA_STEEL:
        notices.append(
            f"The area of the shell's walls differs from the section's by {extra:+.1%}. The "
            "strength changes by as much, and by more for a moment beside a large axial force."
        )
    kinds = {component.kind for component in used}
    for kind in kinds_that_matter(shell, critical)[1:]:
        if not kinds & {kind, "measured"}:
            notices.append(
                f"The member has no {kind} imperfection, although that mode is critical at "
                f"{load_words(shell, critical[kind] or 0.0)}. A real member may be weaker."
            )
    forks = (
        critical["global"]
        if shell.member.ends[0].type == "pinned" and is_open(shell.section)
        else None
    )
    for component in used:
        if component.kind == "global" and forks and (component.factor or 0.0) > _WARPING * forks:
            notices.append(
                f"The model buckles globally at {load_words(shell, component.factor or 0.0)}, and "
                f"a member whose ends are free to warp at {load_words(shell, forks)}. The rigid "
                "end plates stop warping; without them the member is weaker."
            )
    return notices
