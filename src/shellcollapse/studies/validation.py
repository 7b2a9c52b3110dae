"""How well the shell and each design method predict a study's tests."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean, stdev

from shellcollapse.design.eurocode.en1990_2002 import characteristic_fractile_factor
from shellcollapse.results.run import RunRecord
from shellcollapse.results.validation import ALL, SHELL, Agreement

FEWEST_TESTS = 3  # EN 1990 Table D1 starts here when the variation is unknown
_PLAUSIBLE = 4.0


@dataclass(frozen=True)
class Specimen:
    """`ratios` are the test over each prediction, None where there is no prediction."""

    case: int
    series: str
    ratios: Mapping[str, float | None]


def ratios_of(test: float, record: RunRecord | None) -> dict[str, float | None]:
    predicted = {SHELL: record.strength if record else None}
    if record:
        predicted |= {k: v.prediction.strength(record.measure) for k, v in record.methods.items()}
    return {name: test / abs(value) if value else None for name, value in predicted.items()}


def model_factor(mean: float, cov: float, k_n: float) -> float | None:
    """Return gamma_FE = 1 / (m (1 - k_n V)), at least 1, of EN 1993-1-14 (not checked against it).

    None if the scatter leaves no characteristic strength.
    """
    characteristic = mean * (1.0 - k_n * cov)
    return max(1.0, 1.0 / characteristic) if characteristic > 0.0 else None


def agreements(specimens: Sequence[Specimen]) -> Iterator[Agreement]:
    """Yield each prediction's statistics over all tests, and then series by series."""
    names = dict.fromkeys(name for one in specimens for name in one.ratios)
    series: dict[str, list[Specimen]] = {}
    for one in specimens:
        series.setdefault(one.series or "No series", []).append(one)
    for title, members in [(ALL, specimens), *(series.items() if len(series) > 1 else ())]:
        for name in names:
            ratios = [ratio for one in members if (ratio := one.ratios.get(name))]
            yield _with_statistics(Agreement(title, name, len(members), len(ratios)), ratios)


def _with_statistics(counted: Agreement, ratios: Sequence[float]) -> Agreement:
    if not ratios:
        return counted
    mean = fmean(ratios)
    cov = stdev(ratios) / mean if len(ratios) > 1 else None
    found = replace(counted, mean=mean, cov=cov, lowest=min(ratios), highest=max(ratios))
    if cov is None or counted.prediction != SHELL or len(ratios) < FEWEST_TESTS:
        return found
    k_n = characteristic_fractile_factor(len(ratios))
    return replace(found, k_n=k_n, model_factor=model_factor(mean, cov, k_n))


def cautions(specimens: Sequence[Specimen]) -> Iterator[str]:
    shell = [(one.case, one.ratios[SHELL]) for one in specimens]
    if missing := sum(ratio is None for _, ratio in shell):
        yield f"{missing} of {len(shell)} tests have no shell strength, so its statistics lack them"
    for case, ratio in shell:
        if ratio and not 1.0 / _PLAUSIBLE < ratio < _PLAUSIBLE:
            yield (
                f"the test of case {case} is {ratio:.3g} times its shell strength; a bare number "
                'is in N, Nmm or MPa, so give the unit, as in "test (kN)"'
            )
            return
