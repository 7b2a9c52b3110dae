"""What a study found, in a few sentences, from rows of its results.csv."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from shellcollapse.report.labels import listed
from shellcollapse.report.numbers import cell, strength_cell
from shellcollapse.report.study_plots import Rows
from shellcollapse.report.verdict import kind_name
from shellcollapse.results.units import Units

_CODES = {"ec3_ratio": "EC3", "dsm_ratio": "DSM", "calibrated_ratio": "The calibrated curve"}
_MOST_KEYS = 4


def findings(rows: Rows, varied: Sequence[str], units: Units) -> Iterator[str]:
    """Yield the main finding first. There is none if no case has a strength."""
    found = rows[rows["status"] == "collapsed"]
    if "test_over_shell" in found and (tests := found["test_over_shell"].dropna()).size > 1:
        yield (
            f"{tests.size} tests average {tests.mean():.3f} times the shell's strength, with a "
            f"coefficient of variation of {tests.std() / tests.mean():.3f}."
        )
    for _, alike in found.groupby("measure"):
        yield _range(alike, varied, units)
    if "failure_mode" in found and (kinds := Counter(found["failure_mode"].dropna())):
        counts = [f"{kind_name(kind)} in {count:,}" for kind, count in kinds.most_common()]
        yield f"Failure is by {listed(counts)} of {_cases(len(found))}."
    for column, code in _CODES.items():
        if column in found and (ratios := found[column].dropna()).size:
            above = int((ratios > 1.0).sum())
            worst = f", most of all in case {ratios.idxmax()}" * (above > 1)
            yield (
                f"{code} gives {ratios.min():.2f} to {ratios.max():.2f} times the shell's "
                f"strength. It is above the shell in {above or 'none'} of "
                f"{_cases(ratios.size)}{worst}."
            )


def inputs_of(row: Mapping[str, Any], varied: Sequence[str]) -> str:
    values = (f"{key} = {cell(row[key])}" for key in varied if cell(row[key]))
    return ", ".join(filter(None, [cell(row["name"]), *values]))


def _range(rows: Rows, varied: Sequence[str], units: Units) -> str:
    def case(number: int) -> str:
        row = rows.loc[number]
        inputs = inputs_of(row, varied if len(varied) <= _MOST_KEYS else ())
        return f"{strength_cell(row, units)} in case {number}" + f" ({inputs})" * bool(inputs)

    weakest, strongest = rows["strength"].abs().idxmin(), rows["strength"].abs().idxmax()
    if weakest == strongest:
        return f"The strength is {case(weakest)}."
    return f"The strength runs from {case(weakest)} to {case(strongest)}."


def _cases(count: int) -> str:
    return f"{count:,} case{'s' * (count != 1)}"
