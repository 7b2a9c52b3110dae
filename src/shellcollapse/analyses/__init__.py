"""One typed function for each job, from a Member and its settings."""

__all__: list[str] = []
