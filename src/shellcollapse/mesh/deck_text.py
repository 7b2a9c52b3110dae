"""The keyword blocks of an Abaqus or CalculiX deck, with the files that it includes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from shellcollapse._text import read_text
from shellcollapse.errors import InputError

MOST_BYTES = 500 * 2**20
_MOST_FILES, _MOST_NESTED = 2000, 20
_CELL = re.compile(r'((?:"[^"]*"|[^,])*),')
_OPTION = re.compile(r"\s*([a-z][\w ]*=|(generate|internal|unsorted|composite)\s*(,|$))", re.I)
_DATA_ELSEWHERE = ("NODE", "ELEMENT", "NSET", "ELSET")


@dataclass
class Block:
    """`keyword` and the names of its options are in capitals, without blanks."""

    place: str
    keyword: str
    options: dict[str, str] = field(default_factory=dict)
    rows: list[list[str]] = field(default_factory=list)


def read_blocks(path: Path, text: str) -> list[Block]:
    reader = _Reader(path.parent)
    reader.take(text, ())
    return reader.blocks


def number(cell: str) -> float:
    """Read a number as Fortran does: a blank is zero, and D may stand for E."""
    return float(cell.upper().replace("D", "E").replace(" ", "") or 0)


@dataclass
class _Reader:
    folder: Path
    blocks: list[Block] = field(default_factory=lambda: [Block("", "")])
    files: int = 0
    size: int = 0
    in_steps: bool = False

    def take(self, text: str, within: tuple[Path, ...]) -> None:
        for line_number, line in _joined_lines(text):
            cells = _cells(line)
            if not line.startswith("*"):
                self.blocks[-1].rows.append(cells)
                continue
            pairs = (cell.partition("=") for cell in cells[1:])
            options = {_word(key): value.strip().strip('"') for key, _, value in pairs}
            where = f"line {line_number}" + (f" of {within[-1].name}" if within else "")
            block = Block(f"{cells[0].upper()} on {where}", _word(cells[0][1:]), options)
            self.in_steps |= block.keyword == "STEP"
            if block.keyword != "INCLUDE":
                self.blocks.append(block)
            if block.keyword == "INCLUDE" or (
                block.keyword in _DATA_ELSEWHERE and "INPUT" in options
            ):
                self._include(block, within)

    def _include(self, block: Block, within: tuple[Path, ...]) -> None:
        name = block.options.get("INPUT", "").replace("\\", "/")
        folders = [self.folder, *(file.parent for file in within[-1:])]
        file = next(filter(None, (_find(folder, name) for folder in folders)), None)
        if file is None:
            if self.in_steps:  # a step holds no mesh
                return
            raise InputError(f"{block.place}: '{name}' is not found; put it beside the deck")
        self.files, self.size = self.files + 1, self.size + file.stat().st_size
        if file in within or len(within) == _MOST_NESTED:
            raise InputError(f"{block.place}: '{name}' includes itself, or is nested too deeply")
        if self.files > _MOST_FILES or self.size > MOST_BYTES:
            raise InputError(f"{block.place}: the deck includes too much; write the mesh alone")
        self.take(read_text(file, MOST_BYTES, comment=b"*"), (*within, file))


def _find(folder: Path, name: str) -> Path | None:
    """A deck from Windows may spell a name in another letter case, or give its old full path."""
    try:
        if (folder / name).is_file():
            return (folder / name).resolve()
        wanted = Path(name).name.lower()
        beside = folder if re.match(r"\w:/|/", name) else (folder / name).parent
        alike = (file for file in beside.iterdir() if file.name.lower() == wanted)
        return next((file.resolve() for file in alike if file.is_file()), None)
    except (OSError, ValueError):
        return None


def _joined_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the lines that count. A keyword line that ends in a comma goes on if options follow."""
    start, held = 0, [""]
    for line_number, line in enumerate(map(str.strip, text.split("\n")), start=1):
        if line.startswith("**") or not line.strip(", "):
            continue
        if held[0].startswith("*") and held[-1].endswith(",") and _OPTION.match(line):
            held.append(line)
            continue
        if start:
            yield start, "".join(held)
        start, held = line_number, [line]
    if start:
        yield start, "".join(held)


def _cells(line: str) -> list[str]:
    line = line.rstrip(", \t")
    return [
        cell.strip() for cell in (_CELL.findall(line + ",") if '"' in line else line.split(","))
    ]


def _word(text: str) -> str:
    return "".join(text.upper().split())
