"""A run's result in words and rows, for the terminal and for its page."""

from collections.abc import Iterator
from dataclasses import dataclass

from shellcollapse.report.numbers import figure
from shellcollapse.results.run import AppliedImperfection, RunRecord


@dataclass(frozen=True)
class Comparison:
    """Rows of a label with the numbers of its notes, a prediction, and its ratio to the peak."""

    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]
    footnotes: list[str]


def comparison(record: RunRecord) -> Comparison:
    """Return the predictions, then each note and each reason for a missing one, once."""
    methods, measure = record.methods, record.measure
    notes = list(dict.fromkeys(note for one in methods.values() for note in one.prediction.notes))
    rows: list[tuple[str, ...]] = []
    reasons: dict[str, list[str]] = {}
    for name, entry in methods.items():
        found = entry.prediction
        if (strength := found.strength(measure)) is not None:
            marks = "".join(f" ({notes.index(note) + 1})" for note in found.notes)
            ratio = "-" if entry.ratio is None else f"{entry.ratio:.3f}"
            rows.append((found.label + marks, figure(strength, measure.scale), ratio))
        elif found.reason:
            reasons.setdefault(found.reason, []).append(name)
    footnotes = [f"({number}) {note}" for number, note in enumerate(notes, start=1)]
    footnotes += [f"No {', '.join(names)}: {reason}" for reason, names in reasons.items()]
    return Comparison(("", measure.unit, "/ shell"), rows, footnotes)


def verdict(record: RunRecord) -> str:
    if record.peak is None:
        return f"No strength was established: {record.status.replace('_', ' ')}"
    snap = ", then snaps back" if record.snap_back else ""
    return f"Collapsed under {record.measure.state_text(record.peak)}{snap}"


def details(record: RunRecord) -> Iterator[str]:
    measure, meshes, search = record.measure, record.convergence, record.search
    if meshes and meshes.extrapolated_peak and meshes.error_estimate is not None:
        peaks = zip(meshes.peaks, meshes.elements_per_wall, strict=True)
        yield (
            f"Extrapolated: {measure.text(meshes.extrapolated_peak)} +/- "
            f"{meshes.error_estimate / meshes.extrapolated_peak:.1%}, from "
            + ", ".join(f"{measure.text(peak)} ({count} a wall)" for peak, count in peaks)
        )
    if search and search.spread is not None:
        count = len(search.trials)
        yield f"Worst of {count} imperfections; the best is {search.spread:.1%} stronger"
    for used in record.imperfections:
        yield f"Imperfection: {imperfection(used)}"
    if record.mesh.unknowns and not record.imperfections:
        yield "Imperfection: none"
    for event in record.events:
        if event.kind == "first_yield":
            yield f"Yields from:  {measure.loads_text(event.loads)}"
    if record.comparison and (overview := record.comparison.overview).slenderness:
        number = overview.ec3_class
        yield f"Slenderness:  {overview.slenderness:.3f}" + f", EC3 class {number}" * bool(number)
    yield (
        f"Model:        {record.mesh.elements:,} elements "
        f"({record.case['mesh']['elements_per_wall']} a wall), symmetry {record.symmetry}, "
        f"{record.iterations} iterations"
    )


def imperfection(used: AppliedImperfection) -> str:
    text = f"{used.amplitude:.4g} mm, {used.kind}"
    if used.shape:
        name = used.shape.replace("_", "-" if used.source == "beam" else " ")
        return f"{text} ({name}{' mode by beam theory' * (used.source == 'beam')})"
    if used.source == "strip":
        return f"{text} (strip mode, half-wave {used.half_wavelength:.4g} mm)"
    if used.mode_number:
        return f"{text} (shell mode {used.mode_number})"
    return text + " (constrained shell mode)" * (used.source == "shell")
