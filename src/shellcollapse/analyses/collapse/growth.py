"""What grows as a member passes its peak."""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.fem.structure import State
from shellcollapse.mesh import Mesh

_BEFORE, _AFTER = 0.99, 0.99  # of the largest load: the stretch of the path that is the peak


class Growth:
    """Keeps the states just before and just after the largest load so far."""

    def __init__(self) -> None:
        self._rising: list[State] = []
        self._after: State | None = None

    def add(self, state: State) -> None:
        if not self._rising or state.load_factor > self._rising[-1].load_factor:
            earlier = [one for one in self._rising if one.load_factor < _BEFORE * state.load_factor]
            self._rising = [*self._rising[max(len(earlier) - 1, 0) :], state]
            self._rising[1:-1] = (
                self._rising[1:-1][::2] if len(self._rising) > 8 else self._rising[1:-1]
            )
            self._after = None
        elif self._after is None or self._after.load_factor > _AFTER * self._rising[-1].load_factor:
            self._after = state

    @property
    def before(self) -> State:
        return self._rising[0]

    @property
    def peak(self) -> State:
        return self._rising[-1]

    @property
    def after(self) -> State:
        return self._after or self.peak

    def yielding(self) -> Floats:
        """Return each element's growth of plastic strain, from the peak on if the load fell."""
        start = self.peak if self._after else self.before
        grown = self.after.plastic_strain - start.plastic_strain
        return np.asarray(grown.mean(axis=1).reshape(-1, 4).mean(axis=1))

    def yielded(self, mesh: Mesh) -> list[tuple[float, float]]:
        """Return the stretches of the member, from one x to another, that have yielded."""
        plastic = self.after.plastic_strain.reshape(len(mesh.quads), -1).any(axis=1)
        x, found = np.sort(mesh.points[mesh.quads[plastic], 0], axis=1), list[tuple[float, float]]()
        for low, high in np.unique(x[:, [0, -1]], axis=0).tolist():
            if found and low <= found[-1][1]:
                low, high = found[-1][0], max(high, found.pop()[1])
            found.append((low, high))
        return found

    def place(self, mesh: Mesh) -> float:
        """Return the x at which the member yields fastest; at an elastic peak, moves fastest."""
        if self.peak.largest_strains.any() and (yielding := self.yielding()).any():
            return float(mesh.points[mesh.quads[yielding.argmax()], 0].mean())
        moves = (self.after.motion - self.before.motion)[: len(mesh.points), 1:3]
        return float(mesh.points[np.linalg.norm(moves, axis=1).argmax(), 0])
