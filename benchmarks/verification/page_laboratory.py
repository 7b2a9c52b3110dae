"""The page on laboratory tests, from the statistics that benchmarks/laboratory.py stored."""

from pathlib import Path

from benchmarks.laboratory_cases import FAMILIES
from benchmarks.markdown import table
from benchmarks.references import rows
from shellcollapse.results.validation import ALL

_TEXT = Path(__file__).with_name("laboratory.txt")


def _cell(row: dict[str, str] | None) -> str:
    if not row or not row["mean"]:
        return "none"
    some = f" ({row['n']} tests)" * (row["n"] != row["tests"])
    return ", ".join(f"{float(row[key]):.2f}" for key in ("mean", "cov") if row[key]) + some


def page(folder: Path) -> str:
    found = {(r["family"], r["basis"], r["series"], r["prediction"]): r for r in rows("laboratory")}
    mean, design, series = [], [], []
    for name, family in FAMILIES.items():
        own = found[name, "mean", ALL, "shell"]
        codes = [_cell(found.get((name, "codes", ALL, code))) for code in family.codes]
        mean.append(
            [
                family.title,
                f"1 in {family.every}",
                own["tests"],
                _cell(own),
                own["model_factor"],
                *codes,
            ]
        )
        if safe := found.get((name, "design", ALL, "shell")):
            design.append([family.title, _cell(safe), f"{float(safe['lowest']):.2f}"])
        series += [
            [family.title, key[2], row["tests"], _cell(row)]
            for key, row in found.items()
            if key[:2] == (name, "mean") and key[2] != ALL and key[3] == "shell"
        ]
    return _TEXT.read_text(encoding="utf-8").format(
        mean=table(["Family", "Rows taken", "Tests", "Shell", "Model factor", "EC3", "DSM"], mean),
        design=table(["Family", "Shell", "Lowest"], design),
        series=table(["Family", "Series", "Tests", "Shell"], series),
    )
