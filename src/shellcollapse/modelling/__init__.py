"""A Member made into a shell model. Nothing here is public."""

__all__: list[str] = []
