"""How kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite.binding as llvm
import numba
from numba import njit
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.runtime import rtsys

Function = TypeVar("Function", bound=Callable[..., Any])

# NaN and infinity keep their meaning: a diverging iteration must stay detectable.
_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract", "nsz", "arcp"}}
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_DIGEST = hashlib.sha256(_SOURCES).hexdigest()[:12]


class _CodeAlone(CompileResultCacheImpl):  # type: ignore[misc]
    """Stores a kernel without what other compiled code would need in order to call it."""

    def reduce(self, compiled: Any) -> tuple[Any, ...]:
        (name, kind, (code, _)), *rest, _environments = super().reduce(compiled)
        return (name, kind, (code, llvm.parse_assembly("").as_bitcode())), *rest, ()

    def rebuild(self, target_context: Any, payload: tuple[Any, ...]) -> Any:
        entry = payload[1].llvm_cpython_wrapper_name
        target_context.codegen()._engine._defined_symbols.add(entry)
        return super().rebuild(target_context, payload)


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Loads machine code without first importing Numba's compiler, a quarter of a short run."""

    # This leans on Numba's internals, so any other release gets Numba's own cache.
    CHECKED = ((0, 68),)
    _impl_class = _CodeAlone

    def load_overload(self, sig: object, target_context: object) -> object:
        rtsys.initialize(target_context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)


def helper(function: Function) -> Function:
    """Compile a function that only kernels call.

    It counts no references, so it cannot allocate, and may return an array only to another helper.
    """
    compiler = njit(
        _nrt=False, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True, **_OPTIONS
    )
    return cast(Function, compiler(function))


def kernel(function: Function) -> Function:
    """Compile a function that only Python calls, and cache it on disk.

    Numba notices edits to the function's own file only. It names cache files after the
    function, so a digest of this whole folder in the name makes any edit a cache miss.
    """
    function.__qualname__ += f"_{_DIGEST}"
    try:
        cached = njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:  # no folder for the cache can be written to
        return cast(Function, njit(**_OPTIONS)(function))
    if numba.version_info.short in _QuickCache.CHECKED:
        cached._cache = _QuickCache(function)
    return cast(Function, cached)
