import pytest

BASE = """
[section]
shape = "lozenge"
wall_width = 200
width_to_thickness = 38
angle = 14
[material]
yield_strength = 275
[member]
length = 600
symmetry = "quarter"
[load]
type = "bending"
[mesh]
elements_per_wall = 3
[design]
methods = ["elastic", "ec3"]
"""


@pytest.fixture
def study(tmp_path):
    """Write a study of quick beams, with the given tables added."""

    def write(text):
        (tmp_path / "study.toml").write_text(BASE + text, encoding="utf-8")
        return tmp_path / "study.toml"

    return write
