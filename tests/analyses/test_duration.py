import pytest

from benchmarks.everyday import CASES
from shellcollapse.analyses.collapse.duration import long_run_notice
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.api.loading import load_case


def notice(name, changes=None):
    request = load_case(CASES[name], changes).request()
    return long_run_notice(request, shell_for(request))


@pytest.mark.parametrize("name", CASES)
def test_an_everyday_member_is_not_called_long(name):
    assert notice(name) is None


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({"mesh.elements_per_wall": 14}, "leaving out mesh.elements_per_wall"),
        ({"analysis.search": True}, "analysis.search = false"),
        ({"member.length": 30_000}, 'a given [[imperfection]], or member.symmetry = "midspan"'),
    ],
)
def test_a_long_run_names_the_key_that_would_shorten_it(changes, remedy):
    assert f" min on one core. To shorten it, try {remedy}" in notice("pole", changes)


def test_a_cut_that_the_member_does_not_allow_is_not_suggested():
    changes = {"member.length": 30_000, "load.end_moment_ratio": 0.5}
    assert "symmetry" not in notice("pole", changes)
