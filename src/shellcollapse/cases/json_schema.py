"""The JSON schema of case and study files, with which an editor completes and checks keys.

It is looser than the reader in one way: nothing is required, since a study may give any key and
some commands need only a section. It is stricter in asking for lower case.
"""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from shellcollapse.cases.fields import LISTED
from shellcollapse.cases.schema import Case
from shellcollapse.cases.section_tables import SHAPES
from shellcollapse.cases.study_tables import StudyTables

# Pydantic leaves the bounds of a converted number under its own names.
_BOUNDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}
_AS_TEXT = {"type": "string", "pattern": r"^\s*[-+.\d]"}


class _AsTyped(GenerateJsonSchema):
    """Describes what users type, which the validators then convert."""

    def float_schema(self, schema: Any) -> dict[str, Any]:
        return {"anyOf": [super().float_schema(schema), _AS_TEXT]}

    def nullable_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])  # TOML has no null

    def function_plain_schema(self, schema: Any) -> dict[str, Any]:
        return {}  # the section, which is filled in by shape

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def json_schema() -> dict[str, Any]:
    models = [(model, "validation") for model in (Case, StudyTables, *SHAPES.values())]
    known = models_json_schema(models, schema_generator=_AsTyped)[1]["$defs"]  # type: ignore[arg-type]
    for table in known.values():
        for key in ("required", "title", "description"):
            table.pop(key, None)
        for field in table["properties"].values():
            if field.get("default", 0) is None:
                del field["default"]
            field |= {_BOUNDS[key]: field.pop(key) for key in _BOUNDS if key in field}
    keys = known.pop("Case")["properties"] | known.pop("StudyTables")["properties"]
    for name, model in SHAPES.items():
        known[model.__name__]["properties"]["shape"] = {"const": name}
    keys["section"] = {"anyOf": [{"$ref": f"#/$defs/{m.__name__}"} for m in SHAPES.values()]}
    for name in LISTED:
        keys[name] = {"anyOf": [keys[name], keys[name]["items"]]}
    for name in ("Support", "Force", "Restraint", "Stiffener"):
        places = known[f"{name}Table"]["properties"]["x"]
        places["anyOf"] = [places["items"], {key: places.pop(key) for key in ("type", "items")}]
    known["WallTable"] = {"anyOf": [known["WallTable"], {"type": "array"}]}
    amplitude = known["ImperfectionTable"]["properties"]["amplitude"]
    amplitude["anyOf"] = [{"type": ["number", "string"]}]
    keys["vary"]["additionalProperties"] = {"type": ["array", "object"]}
    keys["sample"]["additionalProperties"] = {
        "anyOf": [{"$ref": "#/$defs/Distribution"}, {"type": "object"}]
    }
    keys["profile"] = {"type": "array", "description": "sections for the historical command"}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "shellcollapse case or study",
        "type": "object",
        "properties": keys,
        "additionalProperties": False,
        "$defs": known,
    }
