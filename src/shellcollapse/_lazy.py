"""Public names that load on first use, so that a command waits only for what it needs."""

import gc
from collections.abc import Callable
from importlib import import_module
from typing import Any


def loader(package: str, **homes: str) -> Callable[[str], Any]:
    """Return a package's __getattr__, given the module, relative to it, that holds each name."""

    def load(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module '{package}' has no attribute '{name}'")
        collecting = gc.isenabled()
        gc.disable()  # imports make no garbage, and searching for it would add a fifth to them
        try:
            return getattr(import_module(f".{homes[name]}", package), name)
        finally:
            if collecting:
                gc.enable()

    return load
