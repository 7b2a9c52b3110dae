"""The Member: the one description of what is analysed. It knows no mesh."""

__all__: list[str] = []
