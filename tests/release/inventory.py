"""Lists the interface of whichever shellcollapse is importable, through public names alone.

Run as a script, in an empty folder, it writes inventory.json there: {kind: {source: [fact]}}.
"""

import contextlib
import csv
import dataclasses
import importlib
import inspect
import io
import json
import re
import runpy
import sys
from pathlib import Path
from xml.etree import ElementTree

from release import scenarios

PACKAGES = ("", ".report", ".sections", ".strips", ".design", ".mesh", ".materials", ".fem")
# The entries of these objects all have the same keys, which are listed once.
BY_NAME = (".resistances", ".methods", ".existing", ".groups")
# Scripts branch on the values of these keys.
WORDS = (".status", ".ended_by", ".measure", ".rules", ".family")


def command(line):
    """Return the exit code and the output of a command, run in this process to save imports."""
    sys.argv, printed, said = ["shellcollapse", *line.split()], io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(said):
        try:
            runpy.run_module("shellcollapse", run_name="__main__")
            code = 0
        except SystemExit as stop:
            code = stop.code or 0
        except Exception as error:  # the other commands are still worth listing
            code = repr(error)
    if code:
        last = said.getvalue().strip().rpartition("\n")[2]
        print(f"{line}: exit {code}: {last}", file=sys.stderr)
    return code, printed.getvalue()


def public_objects():
    for package in PACKAGES:
        module = importlib.import_module(f"shellcollapse{package}")
        for name in module.__all__:
            if hasattr(module, name):
                yield f"{module.__name__}.{name}", getattr(module, name)
    shapes = importlib.import_module("shellcollapse.sections").shapes
    for name, function in inspect.getmembers(shapes, inspect.isfunction):
        if name[0] != "_" and function.__module__.startswith(shapes.__name__):
            yield f"shellcollapse.sections.shapes.{name}", function


def members(kind):
    names = {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}
    names |= {name for base in kind.__mro__ for name in inspect.get_annotations(base)}
    return sorted(name for name in names - set(dir(Exception)) if name[0] != "_")


def python_names():
    """Return what each name is, and the arguments of those that can be called."""
    names, signatures = {}, {}
    for name, thing in public_objects():
        facts = names[name] = ["exported"]
        if inspect.isclass(thing) and issubclass(thing, Exception):
            facts += [
                f"is a {b.__name__}" for b in thing.__mro__[:-3] if b.__module__ == "builtins"
            ]
            continue
        if callable(thing):
            signatures[name] = arguments(thing)
        for member in members(thing) if inspect.isclass(thing) else ():
            method = getattr(thing, member, None)
            called = inspect.isroutine(method) and callable(method)  # not a cached property
            facts.append(f".{member}()" if called else f".{member}")
            if called:
                signatures[f"{name}.{member}"] = arguments(method)
    return names, signatures


def arguments(function):
    """Return words such as "a", "b=1" and, for an argument that is only a keyword, "*c=2"."""
    marks = {
        "POSITIONAL_ONLY": "/",
        "KEYWORD_ONLY": "*",
        "VAR_POSITIONAL": "...",
        "VAR_KEYWORD": "**",
    }
    factories = {}
    if dataclasses.is_dataclass(function):
        fields = dataclasses.fields(function)
        factories = {f.name: f.default_factory() for f in fields if callable(f.default_factory)}
    return [
        marks.get(p.kind.name, "")
        + name
        + ("" if p.default is p.empty else f"={spelled(factories.get(name, p.default))}")
        for name, p in inspect.signature(function).parameters.items()
        if name != "self" and name[0] != "_"
    ]


def spelled(default):
    """A default that is itself all defaults is written short, so that its class may gain fields."""
    if dataclasses.is_dataclass(default):
        with contextlib.suppress(TypeError):
            if repr(default) == repr(type(default)()):
                return f"{type(default).__name__}()"
    return repr(default)


def commands():
    listed = command("--help")[1].partition("Commands:")[2]
    names = ["", *re.findall(r"^  (\S+)", listed, flags=re.MULTILINE)]
    return {f"shellcollapse {name}".strip(): list(help_facts(name)) for name in names}


def help_facts(name):
    text = command(f"{name} --help")[1].partition("Commands:")[0]
    positional, _, options = text.partition("Options:")
    entries = re.split(r"\n  (?=\S)", positional.partition("Arguments:")[2])[1:]
    needed = sum("[required]" in entry for entry in entries)
    for number, entry in enumerate(entries, start=1):
        yield f"argument {number} is {entry.split()[0]}"
    for entry in re.split(r"\n  (?=-)", options)[1:]:
        head, flat = re.split(r"  |\n", entry)[0], " ".join(entry.split())
        needed += "required]" in flat
        for flag in re.findall(r"(?<!\S)--?[\w-]+", head):
            yield flag if head.split()[-1].startswith("-") else f"{flag} VALUE"
            for words in re.findall(r"[\w|]+\|\w+", head):
                yield from (f"{flag} {word}" for word in words.split("|"))
            for default in re.findall(r"\[default: ([^];]+)", flat):
                yield f"{flag} defaults to {default}"
    yield from (f"needs at most {count} values" for count in range(needed, 3))


def case_keys():
    schema = json.loads(command("schema")[1])
    found = {"schema": [f"{key}: {json_type(value)}" for key, value in schema.items()]}
    for table, rule in schema["properties"].items():
        found[table] = list(schema_facts(rule, table, schema))
    return found


def schema_facts(rule, key, schema):
    """Follow references, so that the names of the definitions are free to change."""
    if "$ref" in rule:
        yield from schema_facts(schema["$defs"][rule["$ref"].rpartition("/")[2]], key, schema)
    types = rule.get("type", [])
    yield from (f"{key}: {one}" for one in ([types] if isinstance(types, str) else types))
    for word in [*rule.get("enum", ()), *([rule["const"]] if "const" in rule else ())]:
        yield f"{key} = {word}"
    if "default" in rule:
        yield f"{key} defaults to {rule['default']}"
    for choice in [*rule.get("anyOf", ()), *rule.get("oneOf", ()), *rule.get("allOf", ())]:
        yield from schema_facts(choice, key, schema)
    for part, suffix in (("items", "[]"), ("additionalProperties", ".*")):
        if isinstance(rule.get(part), dict):
            yield from schema_facts(rule[part], key + suffix, schema)
    properties = rule.get("properties", {})
    shape = properties.get("shape", {}).get("const")
    for name, inner in properties.items():
        path = f"{key}({shape}).{name}" if shape else f"{key}.{name}"
        yield path
        yield from schema_facts(inner, path, schema)


def json_type(value):
    kinds = {dict: "object", list: "array", str: "string", bool: "boolean", int: "integer"}
    return "null" if value is None else kinds.get(type(value), "number")


def json_facts(value, key=""):
    yield f"{key or '.'}: {json_type(value)}"
    if isinstance(value, str) and key.endswith(WORDS):
        yield f"{key} = {value}"
    if isinstance(value, dict):
        for name, inner in value.items():
            if key.endswith(BY_NAME):
                yield f"{key} has {name}"
            yield from json_facts(inner, f"{key}.{'*' if key.endswith(BY_NAME) else name}")
    for item in value if isinstance(value, list) else ():
        yield from json_facts(item, f"{key}[]")


def file_facts(file):
    if file.suffix == ".json":
        return "json", json_facts(json.loads(file.read_text("utf-8")))
    if file.suffix == ".csv":
        return "columns", next(csv.reader(file.read_text("utf-8-sig").splitlines()))
    return "fields", (
        f"{place} {array.get('Name')} x{array.get('NumberOfComponents', 1)}"
        for place in ("PointData", "CellData")
        for array in ElementTree.parse(file).iterfind(f".//{place}/DataArray")
    )


def outputs():
    scenarios.write_inputs()
    answer = command("design lozenge.toml --method all --json")[1]
    methods = list(json.loads(answer)["resistances"]) if answer else []
    found = {"methods": {"all": methods}, "exits": {}, "json": {}, "columns": {}, "fields": {}}
    found["exits"]["accepted"] = [line for line in scenarios.ACCEPTED if command(line)[0] == 0]
    for name, line in scenarios.COMMANDS.items():
        code, printed = command(line.replace("OUT", name))
        found["exits"][name] = [f"exit {code}"]
        if printed and "--json" in line:
            found["json"][name] = list(json_facts(json.loads(printed)))
        for file in sorted(Path(name).rglob("*")):
            if file.suffix in (".json", ".csv", ".vtu"):
                source = re.sub(r"[0-9a-f]{20}|\d{5}", "*", file.as_posix())
                kind, facts = file_facts(file)
                found[kind].setdefault(source, []).extend(facts)
    return found


if __name__ == "__main__":
    names, signatures = python_names()
    facts = {"names": names, "commands": commands(), "case_keys": case_keys()} | outputs()
    Path("inventory.json").write_text(json.dumps(facts | {"signatures": signatures}), "utf-8")
