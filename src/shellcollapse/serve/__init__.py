"""A local web page that describes a member, draws it and runs it."""

__all__: list[str] = []
