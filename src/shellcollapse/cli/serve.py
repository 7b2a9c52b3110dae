"""The serve command."""

import signal
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from shellcollapse.cli.example import shipped_examples
from shellcollapse.errors import InputError

_EXTRA = ("flask", "tomlkit")


def serve(
    folder: Annotated[
        Path,
        typer.Argument(
            metavar="DIR", help="Folder for its cases and results. Default: the current one."
        ),
    ] = Path(),
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="NUMBER", help="0 takes any free port.")
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Print the address without opening it.")
    ] = False,
) -> None:
    """Open a page in your browser on which to describe a member and run it."""
    if missing := [name for name in _EXTRA if find_spec(name) is None]:
        raise InputError(
            f"serve needs {' and '.join(missing)}; install its extra with "
            'pip install "shellcollapse[serve]", or in a checkout with pip install -e ".[serve]"'
        )

    import gc
    import threading
    import webbrowser

    from shellcollapse.report.apart import is_headless
    from shellcollapse.serve.server import Server

    gc.set_threshold(10_000)  # this command lives long, and each drawing leaves garbage
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with Server(folder, shipped_examples(), port) as server:
        print(f"Open {server.address}")
        print(f"Cases and results go in {server.folder}. Ctrl-C ends the page.", flush=True)
        if not (no_browser or is_headless()):
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.serve()
