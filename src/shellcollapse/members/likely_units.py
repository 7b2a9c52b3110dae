"""Values that look as if they were meant in another unit than N, mm and MPa."""

from collections.abc import Mapping

from shellcollapse._units import LENGTH, STRESS
from shellcollapse.members.member import Member
from shellcollapse.sections.geometry import Section

_STRENGTHS, _NO_STRENGTH = (165.0, 1000.0), (120.0, 2000.0)  # MPa: usual ones, and beyond any
_MODULI = (170_000.0, 225_000.0)
_SMALLEST_SECTION = 15.0  # mm across
_THINNEST = 0.2
_SPANS = (300.0, 30_000.0)


def unit_notices(member: Member) -> list[str]:
    """In a fire the member's steel is no longer as it was typed."""
    found = size_notices(member.section)
    if member.temperature is None:
        found += stress_notices(member.f_y, member.material.elastic_modulus)
    if member.length < 2.0 * _SMALLEST_SECTION:
        found.append(f"member.length is read as {member.length:g} mm; {length_hint(member.length)}")
    return found


def stress_notices(f_y: float, elastic_modulus: float | None = None) -> list[str]:
    found = []
    if not _NO_STRENGTH[0] <= f_y <= _NO_STRENGTH[1] and (hint := _hint(f_y, STRESS, _STRENGTHS)):
        found.append(f"material.yield_strength is read as {f_y:g} MPa; {hint}")
    if elastic_modulus and (hint := _hint(elastic_modulus, STRESS, _MODULI)):
        found.append(f"material.elastic_modulus is read as {elastic_modulus:g} MPa; {hint}")
    return found


def size_notices(section: Section) -> list[str]:
    across = float((section.ends.max(axis=(0, 1)) - section.ends.min(axis=(0, 1))).max())
    t = float(section.thicknesses.max())
    if across >= _SMALLEST_SECTION and t >= _THINNEST:
        return []
    unit = "m" if t < 0.015 and across < 1.5 else "in"
    return [
        f"the section is read as {across:.3g} mm across and {t:.3g} mm thick; if its sizes are in "
        f'{"metres" if unit == "m" else "inches"}, write each with its unit, as in "{t:g} {unit}"'
    ]


def length_hint(length: float) -> str:
    units = {name: LENGTH[name] for name in ("m", "ft", "in")}
    return _hint(length, units, _SPANS) or 'give it in mm, or with its unit as in "3 m"'


def _hint(value: float, units: Mapping[str, float], usual: tuple[float, float]) -> str:
    """Name the units in which the number would be a usual one."""
    likely = [
        n for n, size in units.items() if size != 1.0 and usual[0] <= value * size <= usual[1]
    ]
    likely.sort(key=lambda name: name != "ksi")
    written = " or ".join(f'"{value:g} {name}"' for name in likely[:2])
    return f"if you mean {written}, write that" if likely else ""
