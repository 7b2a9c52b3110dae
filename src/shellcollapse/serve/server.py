"""The page on a port of the loopback address, which no other computer can reach."""

import os
import secrets
import socket
from collections.abc import Mapping
from pathlib import Path
from typing import Self

from werkzeug.serving import WSGIRequestHandler, make_server

from shellcollapse.errors import InputError
from shellcollapse.results.files import make_writable
from shellcollapse.serve.app import create_app
from shellcollapse.serve.runs import Runs

_LOOPBACK = "127.0.0.1"


class _Quiet(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """Every keystroke is a request."""


class Server:
    """Leaving its context stops any run, which keeps its path so far."""

    def __init__(self, folder: Path, examples: Mapping[str, Path], port: int = 0) -> None:
        make_writable(folder)
        self.folder, secret = folder.resolve(), secrets.token_hex(16)
        self.runs = Runs(self.folder)
        app = create_app(self.folder, examples, self.runs, secret)
        try:  # bound here, as Werkzeug would exit with a message of its own
            listener = socket.create_server((_LOOPBACK, port))
        except OSError as error:
            raise InputError(
                f"--port {port} cannot be used ({os.strerror(error.errno or 0)}); choose another, "
                "or leave it out"
            ) from None
        with listener:
            self.http = make_server(
                _LOOPBACK, port, app, threaded=True, request_handler=_Quiet, fd=listener.fileno()
            )
            self.address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/{secret}/"

    def serve(self) -> None:
        """Answer requests until Ctrl-C."""
        self.http.serve_forever(poll_interval=0.2)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.http.server_close()
        self.runs.close()
