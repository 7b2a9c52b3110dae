"""The collapse analysis of one member."""

__all__: list[str] = []
