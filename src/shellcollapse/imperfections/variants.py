"""The combinations of imperfections to try, in search of the weakest member."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence

from shellcollapse.imperfections.amplitudes import ACCOMPANYING
from shellcollapse.imperfections.choices import Choice
from shellcollapse.imperfections.component import Component, Variant
from shellcollapse.imperfections.likeness import Likeness

_MOST_SIGNED = 3  # imperfections whose signs are tried in every combination
_CLOSE = 1.05  # a competitor this near to the weakest so far has the others' signs tried again


class Trials:
    """Runs each variant once, unless symmetry makes it equal to one that has been run.

    `strength` gives a variant's peak load factor, or infinity if it has none.
    """

    def __init__(self, strength: Callable[[Variant], float], likeness: Likeness) -> None:
        self._strength, self._likeness = strength, likeness
        self._tried: list[tuple[Variant, float]] = []

    def weakest(self, variants: Iterable[Variant]) -> tuple[Variant, float]:
        """Of two that differ by round-off, return the first."""
        return min(map(self._run, variants), key=lambda pair: float(f"{pair[1]:.5g}"))

    def search(self, choices: Sequence[Choice], free: Sequence[bool]) -> Variant:
        """Try every sign of the first shapes, then each competitor beside the worst of the rest.

        Only the `free` choices may be reversed.
        """
        worst, lowest = self.weakest(_signs([choice[0] for choice in choices], free))
        for number, choice in enumerate(choices):
            alone = [free[k] and k == number for k in range(len(choices))]
            for other in choice[1:]:
                variant, load = self.weakest(
                    _signs([*worst[:number], other, *worst[number + 1 :]], alone)
                )
                if load < _CLOSE * lowest and other.kind != "local":
                    variant, load = self.weakest(_signs(variant, free))
                if load < lowest:
                    worst, lowest = variant, load
        return worst

    def _run(self, variant: Variant) -> tuple[Variant, float]:
        for pair in self._tried:
            if self._likeness.equal(variant, pair[0]):
                return pair
        self._tried.append((variant, self._strength(variant)))
        return self._tried[-1]


def every(choices: Sequence[Choice]) -> Iterator[Variant]:
    """Yield each shape of each choice beside each of the others', with every sign."""
    both = ([one.scaled(sign) for one in choice for sign in (1.0, -1.0)] for choice in choices)
    return itertools.product(*both)


def leading(variant: Variant) -> list[Variant]:
    """Return the combinations in which each imperfection leads, and the others accompany it."""
    return [
        [one.scaled(1.0 if one is lead else ACCOMPANYING) for one in variant] for lead in variant
    ] or [variant]


def reversible(variant: Variant, likeness: Likeness) -> list[Component]:
    """Return the components whose reversal gives another member."""
    return [
        one
        for one in variant
        if one.signed
        and not likeness.equal(variant, [c.scaled(-1.0 if c is one else 1.0) for c in variant])
    ]


def _signs(variant: Variant, free: Sequence[bool]) -> Iterator[Variant]:
    signed = [k for k, one in enumerate(variant) if free[k] and one.signed][:_MOST_SIGNED]
    options = [(one, one.scaled(-1.0)) if k in signed else (one,) for k, one in enumerate(variant)]
    return itertools.product(*options)
