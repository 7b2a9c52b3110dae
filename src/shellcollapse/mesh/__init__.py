"""Quadrilateral shell meshes: from a formula, from a file, or from arrays."""

from typing import TYPE_CHECKING

from shellcollapse._lazy import loader
from shellcollapse.mesh.quads import Mesh
from shellcollapse.mesh.surfaces import join, surface_mesh

if TYPE_CHECKING:
    from shellcollapse.mesh.files import read_mesh

__all__ = ["Mesh", "join", "read_mesh", "surface_mesh"]


__getattr__ = loader(__name__, read_mesh="files")
