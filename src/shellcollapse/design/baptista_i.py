"""The public home of closed forms from `papers`."""

from shellcollapse.design.papers.baptista_i import MajorAxis

__all__ = ["MajorAxis"]
