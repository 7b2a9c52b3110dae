"""Eurocode 3, and the reliability rules of EN 1990."""
