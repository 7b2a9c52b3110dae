"""The public functions: each reads a case and calls one analysis."""

__all__: list[str] = []
