"""The numbers in a section of a Gmsh file, be it text or binary."""

import numpy as np

from shellcollapse._arrays import Floats, Ints


class Values:
    """Reads on from `start`. A kind is "i" for an int, "s" for a size or "d" for a double.

    `order` is the byte order of a binary file, and None for text.
    """

    def __init__(self, content: bytes, start: int, order: str | None, size_bytes: int) -> None:
        self._content, self._order, self.position = content, order, start
        self._types = {"i": "i4", "s": f"u{size_bytes}", "d": "f8"}
        self._taken, self._text = 0, np.empty(0)
        if order is None:
            self.position = content.index(b"$", start)
            self._text = np.array(content[start : self.position].split(), dtype=float)

    def rows(self, count: int, kinds: str) -> Floats:
        """Return (count, len(kinds))."""
        size = count * len(kinds)
        if not 0 <= size <= len(self._content):
            raise ValueError(f"it announces {count:,} entries")
        if self._order is None:
            values, self._taken = self._text[self._taken : self._taken + size], self._taken + size
            if len(values) < size:
                raise ValueError("a section ends early")
            return values.reshape(count, len(kinds))
        record = np.dtype([("", self._order + self._types[kind]) for kind in kinds])
        found = np.frombuffer(self._content, record, count, self.position)
        self.position += found.nbytes
        return np.column_stack([found[name].astype(float) for name in record.names or ()])

    def whole(self, kinds: str) -> list[int]:
        return [int(value) for value in self.rows(1, kinds)[0]]

    def listed(self) -> list[int]:
        """Return the ints that follow their own number."""
        return [int(value) for value in self.rows(self.whole("s")[0], "i")[:, 0]]

    def count(self) -> int:
        """Return a number that is written as text even in a binary file."""
        if self._order is None:
            return self.whole("i")[0]
        start, self.position = self.position, self._content.index(b"\n", self.position) + 1
        return int(self._content[start : self.position])

    def finish(self) -> None:
        if self._taken < len(self._text):
            raise ValueError("a section holds more than it announces")


def whole_numbers(values: Floats) -> Ints:
    if not ((np.abs(values) < 2.0**53) & (values == np.rint(values))).all():
        raise ValueError("a node or element has a number that is not whole")
    return values.astype(np.int64)
