"""Test over prediction, as the terminal and a study's page show it."""

from collections.abc import Sequence

from shellcollapse.results.validation import SHELL, Agreement

HEADINGS = ("Series", "Prediction", "Tests", "Mean", "CoV", "Lowest", "Highest", "Model factor")
NUMBERS = range(2, len(HEADINGS))
NOTE = (
    "A prediction is unsafe where the ratio is below 1. The model factor of EN 1993-1-14 is "
    "1 / (mean (1 - k_n CoV)), at least 1, and needs three tests."
)
_CODES = {SHELL: "Shell", "ec3": "EC3", "dsm": "DSM", "calibrated": "Fitted curve"}
_PARTS = ("elastic", "plastic", "critical", "ec3_curve_", "dsm_local", "dsm_dist", "dsm_global")


def shown(agreements: Sequence[Agreement]) -> dict[str, str]:
    """Return the labels of the shell and of the methods that answered, without their parts."""
    names = (one.prediction for one in agreements if one.n or one.prediction == SHELL)
    return {name: _CODES.get(name, name) for name in names if not name.startswith(_PARTS)}


def agreement_rows(agreements: Sequence[Agreement]) -> list[list[str]]:
    labels = shown(agreements)
    return [
        [
            one.series,
            labels[one.prediction],
            str(one.n) + f" of {one.tests}" * (one.n < one.tests),
            *(
                "-" if value is None else f"{value:.3f}"
                for value in (one.mean, one.cov, one.lowest, one.highest, one.model_factor)
            ),
        ]
        for one in agreements
        if one.prediction in labels
    ]
