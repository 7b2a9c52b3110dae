"""The page of one run."""

from collections.abc import Iterator
from pathlib import Path

from shellcollapse.report import verdict
from shellcollapse.report.labels import title
from shellcollapse.report.numbers import cell, working_line
from shellcollapse.report.pages import embedded, write_page
from shellcollapse.report.section_plot import section_figure
from shellcollapse.report.section_table import property_rows
from shellcollapse.report.turntable import turntable_data
from shellcollapse.results import store
from shellcollapse.results.result import Result, flattened
from shellcollapse.results.run import CaseTables, RunRecord

_PICTURES = {
    "path": f"{store.PATH_PLOT}.png",
    "outline": f"{store.OUTLINE_PLOT}.png",
    "peak": store.PEAK_STILL,
    "end": store.END_STILL,
    "modes": store.MODES_STILL,
    "imperfection": store.IMPERFECTION_STILL,
}
_ENDS = {
    "pinned": "are free to turn, but not to twist",
    "fixed": "turn only about the axis of an applied moment",
}
_PARTS = {
    "none": "The whole member is modelled.",
    "midspan": "Half the length is modelled, so the shape is symmetric about mid-span.",
    "section": "Half the section is modelled, so the shape is symmetric about y = 0.",
    "quarter": "A quarter is modelled, so the shape is symmetric about mid-span and about y = 0.",
}
_MOST_CHARACTERS = 400  # of an input, such as a measured curve


def write_run_page(result: Result, folder: Path) -> None:
    record = result.record
    write_page(
        "run.html",
        folder / store.PAGE,
        title=title(record.case),
        version=record.version,
        collapsed=record.peak is not None,
        verdict=verdict.verdict(record),
        details=list(verdict.details(record)),
        warnings=result.warnings,
        inputs=list(_inputs(record.case)),
        assumptions=list(_assumptions(record)),
        section=embedded(section_figure(record.member.section, "")),
        properties=property_rows(record.section.properties),
        modes=list(_modes(record)),
        imperfections=list(map(verdict.imperfection, record.imperfections)),
        trials=list(_trials(record)),
        events=[
            (event.step, event.kind.replace("_", " "), record.measure.loads_text(event.loads))
            for event in record.events
        ],
        ending=_ending(record),
        pictures={name: embedded(folder / file) for name, file in _PICTURES.items()},
        turntable=turntable_data(result) if result.frames and result.shapes else None,
        comparison=verdict.comparison(record),
        working={
            one.prediction.label: list(map(working_line, one.prediction.working))
            for one in record.methods.values()
            if one.prediction.working
        },
    )


def _inputs(case: CaseTables) -> Iterator[tuple[str, str]]:
    """A file is given by its name, so that a mailed page shows no one's folders."""
    for key, value in flattened(case):
        text = Path(value).name if key.endswith((".file", "design.curve")) else cell(value)
        if key != "title":
            yield key, text[:_MOST_CHARACTERS] + " ..." * (len(text) > _MOST_CHARACTERS)


def _assumptions(record: RunRecord) -> Iterator[str]:
    case, pattern = record.case, record.case["residual_stress"]["pattern"]
    yield (
        "The load is uniform along the member. It acts through rigid end plates, which stop "
        f"warping and {_ENDS[record.member.ends[0].type]}."
    )
    yield _PARTS[record.symmetry]
    yield (
        f"The steel follows von Mises with the {case['material']['curve'].replace('_', ' ')} "
        "curve, the same in all walls and corners."
    )
    yield (
        "There are no residual stresses."
        if pattern == "none"
        else f"The residual stresses follow the {pattern.replace('_', ' ')} pattern."
    )
    yield "Walls are shells on their centre lines, with large rotations and without contact."
    yield "The shell strength has no partial factor. The codes' factors are among the inputs."


def _ending(record: RunRecord) -> str:
    if record.ended_by == "below_peak":
        share = record.case["analysis"]["stop_below_peak"]
        return f"The path was followed until the load had fallen to {share:.0%} of its peak."
    return f"The path ends here: {record.ended_by.replace('_', ' ')}."


def _modes(record: RunRecord) -> Iterator[tuple[str, ...]]:
    for name, mode in record.buckling.named.items() if record.buckling else ():
        label = name.removeprefix("mode_").replace("hidden", "Hidden by symmetry")
        yield label, mode.kind, record.measure.loads_text(mode.loads), f"{mode.load_factor:.4g}"


def _trials(record: RunRecord) -> Iterator[tuple[str, ...]]:
    for trial in record.search.trials if record.search else ():
        used = "; ".join(map(verdict.imperfection, trial.imperfections))
        strength = record.measure.loads_text(trial.peak.loads) if trial.peak else "-"
        yield used, trial.status.replace("_", " "), strength
