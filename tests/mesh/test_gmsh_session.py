import sys
from types import ModuleType

import numpy as np
import pytest

from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.api.loading import load_case
from shellcollapse.errors import AnalysisError
from shellcollapse.modelling.meshing import mesh_member

STUB = {
    "section": {"shape": "channel", "depth": 100, "width": 40, "thickness": 2},
    "material": {"yield_strength": 355},
    "member": {"length": 200},
    "load": {"type": "compression"},
    "mesh": {"elements_per_wall": 4},
}
HOLED = STUB | {"hole": {"diameter": 40}}
OPTIONS = {
    "Geometry.OldCircle": 1,
    "Geometry.ScalingFactor": 10,
    "Mesh.Algorithm": 11,
    "Mesh.FlexibleTransfinite": 1,
    "Mesh.MeshSizeFactor": 0.5,
    "Mesh.RecombinationAlgorithm": 3,
    "Mesh.RecombineAll": 1,
    "Mesh.Smoothing": 10,
}


def meshed(case):
    shell = shell_for(load_case(case).request())
    return mesh_member(shell.member, shell.prism, gmsh=True)


def test_the_users_own_options_are_kept_and_change_no_mesh():
    try:
        import gmsh
    except (ImportError, OSError):
        pytest.skip("Gmsh cannot load")
    plain = meshed(HOLED)[0]
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        for name, value in OPTIONS.items():
            gmsh.option.setNumber(name, value)
        mesh = meshed(HOLED)[0]
        assert {name: gmsh.option.getNumber(name) for name in OPTIONS} == OPTIONS
    finally:
        gmsh.finalize()
    assert np.array_equal(mesh.points[mesh.quads], plain.points[plain.quads])


def test_gmsh_without_its_library_is_no_gmsh(monkeypatch):
    monkeypatch.setitem(sys.modules, "gmsh", ModuleType("gmsh"))
    assert meshed(STUB)[1] == "its own library is missing"
    with pytest.raises(AnalysisError, match="force-reinstall gmsh"):
        meshed(HOLED)
