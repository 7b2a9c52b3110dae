"""The public home of closed forms from `papers`."""

from shellcollapse.design.papers.baptista_semi_elliptical import AboutY, AboutZ

__all__ = ["AboutY", "AboutZ"]
