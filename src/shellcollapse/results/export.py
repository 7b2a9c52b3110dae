"""A deck that was written for another solver."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class ExportResult:
    file: Path
    warnings: tuple[str, ...]
