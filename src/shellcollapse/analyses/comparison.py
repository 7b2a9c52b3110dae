"""The design methods' answers, as a result holds them."""

from collections.abc import Mapping

from shellcollapse.design.resistance import Resistance
from shellcollapse.results.codec import from_json
from shellcollapse.results.design import Compared, Comparison, Overview, Prediction
from shellcollapse.results.measures import Measure


def predictions(resistances: Mapping[str, Resistance]) -> dict[str, Prediction]:
    return {name: from_json(Prediction, one.to_json()) for name, one in resistances.items()}


def compared(
    overview: Overview, methods: Mapping[str, Prediction], measure: Measure, peak: float | None
) -> Comparison:
    found = {}
    for name, prediction in methods.items():
        strength = prediction.strength(measure)
        found[name] = Compared(prediction, strength / peak if strength and peak else None)
    return Comparison(overview, found)
