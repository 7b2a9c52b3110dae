"""The example command."""

from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.options import Overwrite
from shellcollapse.errors import InputError, suggest


def example(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", help="Leave it out to list the examples.")
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Folder to write it in.")] = Path(),
    overwrite: Overwrite = False,
) -> None:
    """Write a commented case or study to start from."""
    shipped = shipped_examples()
    if name is None:
        for stem, file in shipped.items():
            heading = file.read_text(encoding="utf-8").partition("\n")[0]
            print(f"{stem:<23}{heading.lstrip('# ')}")
        return

    from shellcollapse.results.files import claim_files

    stem = name.strip().lower().removesuffix(".toml").replace("-", "_")
    if stem not in shipped:
        raise InputError(f"there is no example '{name}'; {suggest(stem, shipped)}")
    files = {
        out / f"{k}.toml": shipped[k].read_bytes() for k in (stem, f"{stem}_study") if k in shipped
    }
    new = [f for f, text in files.items() if not (f.is_file() and f.read_bytes() == text)]
    claim_files(new, overwrite=overwrite)
    for file, text in files.items():
        file.write_bytes(text)
        command = (
            "study" if b"\n[vary]" in text else "historical" if b"\n[[profile" in text else "run"
        )
        quoted = f'"{file}"' if " " in str(file) else file
        print(f"Wrote {file}; try: shellcollapse {command} {quoted}")


def shipped_examples() -> dict[str, Path]:
    """A wheel holds the examples inside the package, and a checkout at its root."""
    package = Path(__file__).parents[1]
    folder = (
        package / "examples" if (package / "examples").is_dir() else package.parents[1] / "examples"
    )
    return {file.stem: file for file in sorted(folder.glob("*.toml"))}
