"""The historical command."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import AsJson, Overrides


class Rules(StrEnum):
    aisi_1961 = "aisi_1961"
    nb_143 = "nb_143"


class Units(StrEnum):
    mm = "mm"
    cm = "cm"
    inch = "in"


def historical(
    files: Annotated[
        list[Path], typer.Argument(metavar="CASE...", help="Case files, or lists of profiles.")
    ],
    rules: Annotated[Rules, typer.Option(case_sensitive=False, help="The code.")] = Rules.aisi_1961,
    units: Annotated[
        Units,
        typer.Option(
            case_sensitive=False, help="Of the table: mm with kN, cm with kgf, or in with lbf."
        ),
    ] = Units.mm,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Tabulate profiles by AISI 1961 or NB-143, for assessing old structures."""
    from shellcollapse.cases.profiles import load_profiles
    from shellcollapse.cases.reading import parse_overrides
    from shellcollapse.cli import console
    from shellcollapse.cli.historical_display import show_profiles, warnings_by_profile
    from shellcollapse.design.historical import cautions
    from shellcollapse.design.historical.aisi_1961 import EDITIONS
    from shellcollapse.design.historical.method import LENGTH_FACTORS
    from shellcollapse.design.historical.profile import Profile
    from shellcollapse.design.historical.summary import summarise

    changes, edition, rows = parse_overrides(overrides), EDITIONS[rules], []
    for name, case in [entry for file in files for entry in load_profiles(file, changes)]:
        steel, member = case.material, case.member
        profile = Profile(case.section.build(), steel.f_y, steel.elastic_modulus, edition)
        length = LENGTH_FACTORS[member.ends] * member.length if member else None
        values = summarise(profile, length)
        values["warnings"] += case.hole_notices("they can lower these loads")
        rows.append({"name": name} | values)
    notes = [cautions.HISTORICAL, cautions.BRACED]
    if as_json:
        print(json.dumps({"rules": rules, "notes": notes, "profiles": rows}, allow_nan=False))
    else:
        show_profiles(edition.name, rows, units)
    console.warn([*notes, *warnings_by_profile(rows)])
