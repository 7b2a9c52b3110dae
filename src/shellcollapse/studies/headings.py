"""Which columns of a list of cases set a key, and which are labels that change nothing."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import get_args

from shellcollapse import _units as units
from shellcollapse.cases.fields import Table
from shellcollapse.cases.schema import Case
from shellcollapse.cases.section_tables import SHAPES
from shellcollapse.errors import InputError

_ALWAYS = ("section", "material", "member", "mesh", "imperfection", "load")
_UNIT = "|".join(name.lower() for name in (*units.LENGTH, *units.STRESS, *units.FORCE, "deg"))
_SYMBOLS = {
    "t thk thick esp espessura": "section.thickness section.width_to_thickness",
    "tw t_w": "section.web_thickness section.thickness",
    "tf t_f": "section.flange_thickness section.thickness",
    "h hw h_w height": "section.depth",
    "d od dia": "section.diameter section.depth",
    "b bf b_f": "section.width section.wall_width",
    "b_t": "section.width_to_thickness section.thickness",
    "c": "section.lip",
    "r ri r_i": "section.inside_radius section.root_radius",
    "l span": "member.length",
    "fy f_y fyb f_yb fyk sy sigma_y sigma_02 yield yield_stress steel": (
        "material.yield_strength material.grade"
    ),
    "fu f_u sigma_u": "material.ultimate_strength material.grade",
    "e young youngs_modulus": "material.elastic_modulus load.eccentricity",
    "nu poisson": "material.poisson_ratio",
    "e0 e_0 w0 w_0": "imperfection.amplitude",
}
_MEANT = {word: keys.split() for words, keys in _SYMBOLS.items() for word in words.split()}


def is_key(name: str) -> bool:
    """Any dotted name is taken for a key, so that a misspelt one is refused and not ignored."""
    return name in Case.model_fields or "." in name.rstrip(".")


def is_header(names: list[str]) -> bool:
    """Under the wrong separator, a header is one long name."""
    keys = [name for name in names if name.partition(".")[0] in Case.model_fields and "." in name]
    return bool(keys) and not any(set(name) & set(";\t,| ") for name in keys)


def unnumbered(key: str) -> str:
    """Return force.value for force.1.value."""
    return re.sub(r"\.\d+\.", ".", key.lower())


def check_labels(
    origin: object, names: Iterable[str], varied: Iterable[str], tables: Collection[str]
) -> None:
    """Refuse a label such as angle or fy, unless the key that it stands for is varied too.

    `tables` are those of the study file, whose keys count besides those of every case.
    """
    set_too = set(map(unnumbered, varied))
    known = sorted(_keys(), key=lambda key: (key.partition(".")[0] not in _ALWAYS, key))
    for name in (name for name in names if name and not is_key(name) and name != "name"):
        plain = re.sub(rf"_({_UNIT})$", "", re.sub(r"[\s_/:-]+", "_", name))
        meant = _MEANT.get(plain) or [key for key in known if _spells(plain, key, tables)]
        if meant and not set_too.intersection(meant):
            raise InputError(
                f"{origin}: {name} would be kept as a label and change nothing; call it "
                f"{meant[0]} to set that key, or give it another name"
            )


def _spells(word: str, key: str, tables: Collection[str]) -> bool:
    table, _, name = key.partition(".")
    alone = word == name and len(word) > 1 and (table in _ALWAYS or table in tables)
    return alone or re.sub(r"_?\d+_", "_", word) == f"{table}_{name}"


def _keys() -> set[str]:
    kinds = [("section", kind) for kind in SHAPES.values()]
    for name, field in Case.model_fields.items():
        kinds += [(name, kind) for kind in _tables_in(field.annotation)]  # type: ignore[misc]
    return {f"{name}.{key}" for name, kind in kinds for key in kind.model_fields}


def _tables_in(annotation: object) -> Iterator[type[Table]]:
    if isinstance(annotation, type) and issubclass(annotation, Table):
        yield annotation
    for inner in get_args(annotation):
        yield from _tables_in(inner)
