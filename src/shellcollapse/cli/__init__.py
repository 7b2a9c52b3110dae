"""The shellcollapse command. Each subcommand imports what it needs, so that --help is quick."""

import atexit
import gc
import io
import signal
import sys
from typing import Annotated

import typer

from shellcollapse._system import plain_failure
from shellcollapse._version import __version__
from shellcollapse.cli.buckle import buckle
from shellcollapse.cli.calibrate import calibrate
from shellcollapse.cli.catalogue import catalogue
from shellcollapse.cli.convert import convert
from shellcollapse.cli.design import design
from shellcollapse.cli.example import example
from shellcollapse.cli.export import export
from shellcollapse.cli.historical import historical
from shellcollapse.cli.report import report
from shellcollapse.cli.run import run
from shellcollapse.cli.schema import schema
from shellcollapse.cli.section import section
from shellcollapse.cli.serve import serve
from shellcollapse.cli.study import study
from shellcollapse.cli.view import view
from shellcollapse.errors import AnalysisError, InputError

__all__: list[str] = []

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

for command in (
    example,
    run,
    serve,
    view,
    study,
    calibrate,
    section,
    catalogue,
    buckle,
    convert,
    design,
    historical,
    report,
    export,
    schema,
):
    app.command()(command)


def _version(wanted: bool) -> None:
    if wanted:
        print(f"shellcollapse {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Find how thin-walled steel members collapse.

    Exit code 0: done. 1: the analysis did not establish what was asked. 2: bad input.
    """


def main() -> None:
    # Imports make most of a million objects that live to the end. Searching them for garbage on the
    # way, and again at exit, would take a fifth of a short run.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):  # a title may not fit the terminal's code page
        sys.stdout.reconfigure(errors="replace")
    signal.signal(signal.SIGINT, signal.default_int_handler)  # even if started in the background
    try:
        app(prog_name="shellcollapse")
    except Exception as error:
        ours = isinstance(error, InputError | AnalysisError)
        if (reason := str(error) if ours else plain_failure(error)) is None:
            raise
        print(f"Error: {reason}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
