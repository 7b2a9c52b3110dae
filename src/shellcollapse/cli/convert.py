"""The convert command."""

from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import Overwrite


def convert(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="A CUFSM .mat model.")],
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The case file. Default: MODEL.toml, here.")
    ] = None,
    length: Annotated[
        str | None, typer.Option(metavar="L", help="The member's, in mm or with a unit: 8ft.")
    ] = None,
    yield_strength: Annotated[
        str | None, typer.Option(metavar="FY", help="In MPa or with a unit: 50ksi.")
    ] = None,
    units: Annotated[
        str | None, typer.Option(metavar="PAIR", help="The model's, such as in,ksi. Default: by E.")
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Write a CUFSM model as a case, for a collapse analysis."""
    from shellcollapse.api.convert import convert_cufsm
    from shellcollapse.cli import console

    file = out or Path(f"{model.stem}.toml")
    console.warn(
        convert_cufsm(
            model,
            file,
            length=length,
            yield_strength=yield_strength,
            units=units,
            overwrite=overwrite,
        )
    )
    quoted = f'"{file}"' if " " in str(file) else file
    console.say(f"Wrote {file}; try: shellcollapse run {quoted}")
