"""The lowest buckling modes of a member's shell model, by number or by kind."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from shellcollapse._arrays import Floats
from shellcollapse.fem import Support
from shellcollapse.fem.eigen import Modes, Stability
from shellcollapse.imperfections.kinds import Kind, classify, fold_loads, fold_nodes
from shellcollapse.modelling.cutting import SYMMETRIC, Parity
from shellcollapse.modelling.shell_member import ShellMember

SHOWN = 3  # modes that a result keeps. They are found together, so that mode 1 is always the same
_SEARCHED = 12  # eigenmodes in which a local one is sought
_CLUSTER = 0.01  # modes of one cluster differ by less, and hiding one of them changes nothing


@dataclass(frozen=True, eq=False)
class Mode:
    """A buckling mode. `number` counts from one, and is None for a constrained mode."""

    factor: float
    shape: Floats  # (n, 6), with a largest displacement of one
    kind: Kind
    number: int | None


class ModeFinder:
    """Finds modes of one parity, and remembers those it has found."""

    def __init__(
        self, shell: ShellMember, parity: Parity = SYMMETRIC, like: "ModeFinder | None" = None
    ) -> None:
        self.shell, self.parity = shell, parity
        self._model = shell.model(parity)
        self._stability: Stability = Stability(self._model, like._stability if like else None)
        self._found: list[Mode] = []

    def first(self, count: int, near: float | None = None) -> list[Mode]:
        """Return the lowest eigenmodes; fewer if the member has no more.

        `near`, an estimate of the lowest factor, saves time.
        """
        if count > len(self._found):
            found = self._stability.lowest(
                max(count, SHOWN) if self.parity == SYMMETRIC else count, near
            )
            self._found = [
                Mode(factor, shape, classify(self.shell, self.parity, shape), number)
                for number, (factor, shape) in enumerate(_pairs(found), 1)
            ]
        return self._found[:count]

    def lowest(self, kind: Kind) -> Mode | None:
        """Return the lowest mode of a kind: an eigenmode if one comes early, else constrained.

        A global mode is found only if it is the first; beam theory gives any other.
        """
        first = self.first(1)
        if not first or first[0].kind == kind:
            return first[0] if first else None
        if kind != "local":
            return self._under_fold_loads() if kind == "distortional" else None
        bound = self._with_folds_held()
        # A constraint only raises a factor, so the local eigenmode is among those below it.
        below = min(self._stability.count_below(bound.factor), _SEARCHED) if bound else _SEARCHED
        return next((mode for mode in self.first(below) if mode.kind == kind), bound)

    def hidden(self) -> tuple[Mode, Parity] | None:
        """Return the lowest mode that the model's symmetry excludes, if it is below mode 1."""
        limit = min((mode.factor for mode in self.first(1)), default=1e9) / (1.0 + _CLUSTER)
        found = None
        for parity in self.shell.hidden_parities:
            for mode in ModeFinder(self.shell, parity, self)._first_below(limit):
                found, limit = (mode, parity), mode.factor / (1.0 + _CLUSTER)
        return found

    def _first_below(self, limit: float) -> list[Mode]:
        return self.first(1) if self._stability.count_below(limit) else []

    def _with_folds_held(self) -> Mode | None:
        shell = self.shell
        inner = shell.grid[1 : None if shell.prism.cut_at_midspan else -1, fold_nodes(shell)]
        if not inner.size:
            return None
        supports = [*self._model.supports, Support(inner.ravel(), "uy uz")]
        modes = Stability(replace(self._model, supports=supports), self._stability).lowest(1)
        return next((Mode(factor, shape, "local", None) for factor, shape in _pairs(modes)), None)

    def _under_fold_loads(self) -> Mode | None:
        loads = fold_loads(self.shell, self.parity)
        modes = _pairs(self._stability.lowest_under(loads, _SEARCHED)) if loads else ()
        found = (
            pair for pair in modes if classify(self.shell, self.parity, pair[1]) == "distortional"
        )
        return next((Mode(*pair, "distortional", None) for pair in found), None)


def _pairs(modes: Modes) -> Iterator[tuple[float, Floats]]:
    return zip(modes.factors.tolist(), modes.shapes, strict=True)
