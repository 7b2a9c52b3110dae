"""Profiles by the historical rules."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from shellcollapse.cases.profiles import load_profiles
from shellcollapse.design.historical.aisi_1961 import Edition
from shellcollapse.design.historical.method import LENGTH_FACTORS
from shellcollapse.design.historical.profile import Profile
from shellcollapse.design.historical.summary import Summary, summarise
from shellcollapse.errors import InputError
from shellcollapse.sections.notices import section_notices
from shellcollapse.sections.recognition import recognised


def tabulate(
    files: Iterable[Path], edition: Edition, overrides: Mapping[str, object]
) -> Iterator[Summary]:
    """Yield a row for each case file, and for each profile in a list of them."""
    for name, case in [entry for file in files for entry in load_profiles(file, overrides)]:
        steel, member, section = case.material, case.member, case.section.build()
        profile = Profile(recognised(section), steel.f_y, steel.elastic_modulus, edition)
        ends = member and str(member.ends).replace("forks", "pinned")
        if ends and ends not in LENGTH_FACTORS:
            raise InputError(
                f'{name}: member.ends has no length factor here; give "pinned" or "fixed"'
            )
        length = LENGTH_FACTORS[str(ends)] * member.length if member else None
        row = summarise(name, profile, length)
        holes = case.hole_notices("they can lower these loads")
        yield replace(row, warnings=(*section_notices(section), *row.warnings, *holes))
