"""The sections that a case can name."""

from shellcollapse.sections.catalogue import Entry, matching
from shellcollapse.sections.catalogue.spelling import spelt


def listing(words: str) -> list[Entry]:
    return matching(words)


def families() -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for entry in matching():
        found.setdefault(spelt(entry.name).family, []).append(entry)
    return found
