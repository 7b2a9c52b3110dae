"""Sections by name. The tables are read on first use; NOTICE says whose figures they are."""

from shellcollapse.sections.catalogue.entries import Entry
from shellcollapse.sections.catalogue.search import look_up, matching

__all__ = ["Entry", "look_up", "matching"]
