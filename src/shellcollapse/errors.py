"""The two ways in which a request can fail, and helpers that word the first."""

import difflib
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """The input is wrong. The message names the value and the remedy."""


class AnalysisError(RuntimeError):
    """The input is valid, but the analysis could not establish what was asked."""


class AnalysisWarning(UserWarning):
    """An analysis holds something that limits the trust to put in it."""


class KeyedError(InputError):
    """An error in one key of a case, as a dotted path from the table that is being checked."""

    def __init__(self, key: str, problem: str) -> None:
        super().__init__(problem)
        self.key = key


@contextmanager
def blamed_on(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise KeyedError(key, f"cannot be used: {error}") from None


def require_positive(**values: float) -> None:
    """Refuse any of the named values that is not a finite number above zero."""
    for name, value in values.items():
        if not 0.0 < value < math.inf:  # written this way round to refuse NaN too
            raise InputError(f"{name} = {value} must be a finite number above zero")


def require_less(name: str, value: float, limit: float, what: str) -> None:
    if not 0.0 <= value < limit:
        raise InputError(f"{name} = {value:g} must be positive and less than {what} ({limit:.4g})")


def suggest(word: str, known: Iterable[str]) -> str:
    """Return the remedy for an unknown word: its closest match, or the list of choices."""
    choices = list(known)
    close = difflib.get_close_matches(word, choices, n=1)
    if close:
        return f"did you mean '{close[0]}'?"
    return f"choose from {', '.join(choices)}" if choices else "none is defined"
