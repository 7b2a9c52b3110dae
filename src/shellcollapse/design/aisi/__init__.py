"""AISI S100: the Direct Strength Method, and its resistance factors."""
