import json
import math
from dataclasses import replace
from pathlib import Path

import pytest

import shellcollapse
from shellcollapse import InputError, Result
from shellcollapse.api.loading import load_case
from shellcollapse.members.forces import Force
from shellcollapse.members.member import Member
from shellcollapse.members.stiffeners import Stiffener
from shellcollapse.members.supports import End, Restraint, Support
from shellcollapse.results.codec import from_json, to_json
from shellcollapse.results.first_release import member_of

STORED = Path(__file__).parents[1] / "fixtures" / "result_format_1"
CHANNEL = {"shape": "channel", "depth": 150, "width": 60, "thickness": 2}
HOLES = [{"diameter": 40, "count": 3, "spacing": 200}, {"length": 60, "width": 30, "x": 100}]
TABLE = {"strain": [0, 0.002, 0.1], "stress": [0, 420, 500], "measure": "engineering"}


def case(**tables):
    usual = {"material": {"grade": "S355"}, "load": {"type": "bending"}, "member": {"length": 1000}}
    return load_case({"section": CHANNEL} | usual | tables).request()


def test_a_record_writes_back_what_the_first_release_stored():
    result = shellcollapse.load_result(STORED)
    written = to_json(result.record)
    assert written.pop("member")["length"] == 600
    assert written["section"]["geometry"].pop("name") == ""
    assert [written.pop(key) for key in ("failure_mode", "basis", "notes")] == [None, "design", []]
    assert json.dumps(written) == json.dumps(result.summary)


def test_a_member_with_every_part_goes_through_strict_json():
    plain = case(hole=HOLES).member
    member = replace(
        plain,
        ends=(End("fixed", False, False), End("free", True, True)),
        forces=(Force(1e3, 500.0, at=(1.0, 2.0)), Force(2e3, 700.0, at="top")),
        supports=(Support(300.0, "bearing", 50.0),),
        restraints=(Restraint(None, "top", y=math.inf), Restraint((1.0, 2.0), (0.0, 1.0), z=5.0)),
        stiffeners=(Stiffener(500.0, 8.0),),
        far_section=plain.section,
    )
    assert from_json(Member, json.loads(json.dumps(to_json(member), allow_nan=False))) == member


@pytest.mark.parametrize(
    "tables",
    [
        {"hole": HOLES, "load": {"type": "compression"}},
        {"load": {"type": "both", "eccentricity": 20, "axis": 30, "sense": "negative"}},
        {"load": {"type": "both", "axial_force": 1e4, "axis": "z"}},
        {"material": {"curve": "table", **TABLE}, "member": {"length": 900, "ends": "fixed"}},
        {
            "material": {
                "curve": "ramberg_osgood",
                "grade": "S355",
                "ultimate_strength": 500,
                "n": 8,
            }
        },
    ],
)
def test_the_member_is_rebuilt_from_a_stored_case(tables):
    request = case(**tables)
    assert member_of(request.record, request.member.section) == request.member


def test_unknown_keys_stay_in_the_summary_and_do_not_stop_the_record():
    stored = shellcollapse.load_result(STORED).summary
    result = Result(stored | {"peak": stored["peak"] | {"later": 1}, "later": 2}, {}, {}, None)
    assert result.record.strength == stored["peak"]["moment"]
    assert (result.summary["later"], result.peak["later"]) == (2, 1)


@pytest.mark.parametrize("damage", [{"peak": 3}, {"measure": "torque"}, {"mesh": {}}])
def test_a_damaged_summary_is_named(damage):
    result = Result(shellcollapse.load_result(STORED).summary | damage, {}, {}, None)
    with pytest.raises(InputError, match=r"result\.json is damaged"):
        _ = result.record
