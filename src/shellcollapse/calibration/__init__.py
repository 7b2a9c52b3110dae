"""Design curves fitted to strengths, and the safety of fitted and existing curves."""

__all__: list[str] = []
