"""The schema command."""

import json


def schema() -> None:
    """Print the JSON schema of case and study files, for an editor."""
    from shellcollapse.cases.json_schema import json_schema

    print(json.dumps(json_schema(), indent=2))
