"""Reading text files as people save them."""

import codecs
import re
from pathlib import Path

from shellcollapse.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def check_file(path: Path, most_bytes: int) -> None:
    """Refuse a path that is not a file of a size that we accept."""
    if not path.is_file():
        what = "is a folder; name a file" if path.is_dir() else "does not exist; check the path"
        raise InputError(f"{path} {what}")
    size = path.stat().st_size
    if size > most_bytes:
        raise InputError(
            f"{path} has {size / 2**20:.1f} MiB and the limit for this kind of file is "
            f"{most_bytes / 2**20:.0f} MiB; check that it is the right file"
        )


def read_text(path: Path, most_bytes: int, comment: bytes = b"#") -> str:
    """Return a file's text with "\\n" line ends. Bytes that are not Unicode are Windows-1252."""
    check_file(path, most_bytes)
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and 0 in raw[:2]:
        encoding = "utf-16-be" if raw[0] == 0 else "utf-16-le"
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError:
        text = _western(path, raw.removeprefix(codecs.BOM_UTF8), comment)
    if "\0" in text:
        raise InputError(f"{path} is not a text file; save it as plain text in UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _western(path: Path, raw: bytes, comment: bytes) -> str:
    """Read as Windows-1252 the lines that are not UTF-8, unless they are in some other alphabet."""
    lines = []
    for number, line in enumerate(raw.splitlines(keepends=True), start=1):
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            # No Western word has four accented letters in a row, and a comment does not matter.
            if re.search(rb"[\x80-\xff]{4}", line.partition(comment)[0]):
                raise InputError(
                    f"{path}, line {number} is in a code page that cannot be told from its bytes; "
                    "save the file as UTF-8"
                ) from None
            lines.append(line.decode("cp1252", errors="replace"))
    return "".join(lines)
