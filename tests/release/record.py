"""Record a release's interface: python tests/release/record.py CHECKOUT NAME

CHECKOUT is a folder that holds that release. This writes NAME.json beside itself, and the tests
then hold the interface to that record as well as to the earlier ones. Never edit a record.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

HERE = Path(__file__).resolve().parent


def take_inventory(source):
    """List the package in the folder `source`, in a process of its own: commands set signals."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (source, HERE.parent)))}
    with tempfile.TemporaryDirectory() as folder:
        script = [sys.executable, "-m", "release.inventory"]
        subprocess.run(script, cwd=folder, env=environment, check=True)
        return json.loads(Path(folder, "inventory.json").read_text("utf-8"))


def digests(fixtures):
    """Line ends do not count, since Git may change them on Windows."""
    return {
        file.relative_to(fixtures).as_posix(): hashlib.sha256(
            file.read_bytes().replace(b"\r\n", b"\n")
        ).hexdigest()[:16]
        for file in sorted(fixtures.rglob("*"))
        if file.is_file()
    }


def packed(by_source):
    """Write each fact once, under all the sources that have it."""
    sources, groups = defaultdict(list), defaultdict(list)
    for source, facts in by_source.items():
        for fact in sorted(set(facts)):
            sources[fact].append(source)
    for fact, names in sources.items():
        groups[" | ".join(names)].append(fact)
    return groups


def unpacked(groups):
    return {
        (s, fact) for names, facts in groups.items() for s in names.split(" | ") for fact in facts
    }


def drop_undocumented(found, checkout):
    """A member is promised only if the manual names it, or if it is an argument of its class."""
    pages = [checkout / "README.md", *(checkout / "docs").rglob("*.md")]
    manual = "\n".join(page.read_text("utf-8") for page in pages)
    shown = set(re.findall(r"\w+", " ".join(re.findall(r"(?s)```.*?```|`[^`]+`", manual))))
    for name, facts in found["names"].items():
        given = {word.partition("=")[0].strip("*") for word in found["signatures"].get(name, ())}
        for fact in [f for f in facts if f[0] == "." and f.strip(".()") not in shown | given]:
            facts.remove(fact)
            found["signatures"].pop(name + fact.removesuffix("()"), None)


def record(checkout, name):
    found = take_inventory(checkout / "src")
    drop_undocumented(found, checkout)
    whole = {
        "signatures": found.pop("signatures"),
        "fixtures": digests(checkout / "tests/fixtures"),
    }
    whole |= {kind: packed(by_source) for kind, by_source in found.items()}
    kinds = [
        f'"{kind}": {{\n'
        + ",\n".join(f" {json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items())
        + "\n}"
        for kind, entries in whole.items()
    ]
    (HERE / f"{name}.json").write_text("{\n" + ",\n".join(kinds) + "\n}\n", "utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    record(Path(sys.argv[1]).resolve(), sys.argv[2])
