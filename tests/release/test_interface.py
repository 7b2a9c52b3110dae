"""What a release offered is still there. These are regression tests: anything may be added."""

import json
from pathlib import Path

import pytest
from release.record import HERE, digests, take_inventory, unpacked

import shellcollapse

KINDS = ("names", "commands", "case_keys", "methods", "exits", "json", "columns", "fields")


@pytest.fixture(params=sorted(HERE.glob("*.json")), ids=lambda file: file.stem)
def release(request):
    return json.loads(request.param.read_text("utf-8"))


@pytest.fixture(scope="module")
def today():
    return take_inventory(Path(shellcollapse.__file__).parents[1])


def implied(fact):
    """An integer is a number too, and a key that was null may since have got a value."""
    key, typed, kind = fact.rpartition(": ")
    if not typed:
        return {fact}
    return {fact, f"{key}: null", f"{key}: {'number' if kind == 'integer' else kind}"}


def broken_calls(old, new):
    """Yield the reasons why a call written for the arguments `old` could fail with `new`."""
    now = {word.lstrip("*/.").partition("=")[0]: word for word in new}
    for place, word in enumerate(old):
        name, _, default = word.lstrip("*/.").partition("=")
        kept = now.pop(name, None)
        if kept is None:
            yield f"{name} has gone"
        elif default and kept.partition("=")[2] != default:
            yield f"{word} has become {kept}"
        elif word[0] != "*" and (new.index(kept) != place or kept[0] not in (word[0], name[0])):
            yield f"{name} is no longer argument {place + 1}, given by place or by name"
    for word in now.values():
        if "=" not in word and not word.startswith(("**", "...")):
            yield f"{word} is new and has no default"


@pytest.mark.parametrize("kind", KINDS)
def test_nothing_has_gone(release, today, kind):
    held = {(s, one) for s, facts in today[kind].items() for f in facts for one in implied(f)}
    gone = sorted(unpacked(release[kind]) - held)
    assert release[kind]
    assert not gone, "\n".join(f"{source}: {fact}" for source, fact in gone[:60])


def test_every_call_still_binds(release, today):
    now = today["signatures"]
    broken = [
        f"{name}: {reason}"
        for name, old in release["signatures"].items()
        for reason in (broken_calls(old, now[name]) if name in now else ["has gone"])
    ]
    assert not broken, "\n".join(broken)


@pytest.mark.parametrize(
    ("new", "breaks"),
    [
        ("a b=1 *c=2", False),
        ("a=0 b=1 d=3 c=2 *e=4 **more", False),
        ("a *c=2", True),
        ("x b=1 *c=2", True),
        ("a d=3 b=1 *c=2", True),
        ("a b=2 *c=2", True),
        ("a b *c=2", True),
        ("a *b=1 *c=2", True),
        ("/a b=1 *c=2", True),
        ("a b=1 *c=2 *d", True),
    ],
)
def test_only_additions_pass_as_the_same_arguments(new, breaks):
    assert any(broken_calls(["a", "b=1", "*c=2"], new.split())) == breaks


def test_stored_fixtures_are_never_regenerated(release):
    now = digests(HERE.parent / "fixtures")
    assert [name for name, digest in release["fixtures"].items() if now.get(name) != digest] == []
