"""Reading variables from MATLAB's 7.3 format, which is HDF5, as SciPy gives those of older ones."""

import io
from collections.abc import Collection
from typing import Any

import h5py
import numpy as np

_MOST_NUMBERS = 200_000
_MOST_ARRAYS = 5000
_DEEPEST = 3


def read_hdf(raw: bytes, wanted: Collection[str]) -> tuple[dict[str, Any], list[str]]:
    with h5py.File(io.BytesIO(raw), "r") as file:
        names, reader = [name for name in file if not name.startswith("#")], _Reader(file)
        return {name: reader.member(file, name, 0) for name in names if name in wanted}, names


class _Reader:
    """Stays within the file, and within limits of size."""

    def __init__(self, file: Any) -> None:
        self._file, self._numbers, self._arrays = file, 0, 0

    def member(self, group: Any, name: str, depth: int) -> Any:
        if not isinstance(group.get(name, getlink=True), h5py.HardLink):
            raise ValueError(f"{name} is a link")
        return self._value(group[name], depth)

    def _value(self, item: Any, depth: int) -> Any:
        self._arrays += 1
        self._numbers += getattr(item, "size", 0)
        if depth > _DEEPEST or self._arrays > _MOST_ARRAYS or self._numbers > _MOST_NUMBERS:
            raise ValueError("it holds more than a model does")
        if isinstance(item, h5py.Group):
            record = np.empty(1, dtype=[(name, object) for name in item])
            for name in item:
                record[name][0] = self.member(item, name, depth + 1)
            return record
        if item.external or item.is_virtual or item.dtype.itemsize > 16:
            raise ValueError(f"{item.name} is no plain array")
        if item.attrs.get("MATLAB_empty"):
            return np.zeros(0)
        array = np.asarray(item[()]).T
        if h5py.check_ref_dtype(item.dtype):
            cells = np.empty(array.size, dtype=object)
            for i, reference in enumerate(array.ravel(order="F")):
                cells[i] = self._value(self._file[reference], depth + 1)
            return cells
        is_text = item.attrs.get("MATLAB_class") in (b"char", "char")
        return np.array(["".join(map(chr, array.ravel()))]) if is_text else array
