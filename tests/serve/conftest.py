import threading

import pytest
from report.conftest import browser, hostile  # noqa: F401

from shellcollapse.cli.example import shipped_examples
from shellcollapse.serve.app import create_app
from shellcollapse.serve.runs import Runs
from shellcollapse.serve.server import Server


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "served").mkdir()
    return tmp_path / "served"


@pytest.fixture
def runs(folder):
    yield (runs := Runs(folder))
    runs.close()


@pytest.fixture
def client(folder, runs):
    """The application without a socket. Its paths start with /secret/."""
    return create_app(folder, shipped_examples(), runs, "secret").test_client()


@pytest.fixture
def beam(client):
    """The form's texts for an I beam under one force."""
    return client.get("/secret/examples/beam_on_forks").json


@pytest.fixture
def server(folder):
    with Server(folder, shipped_examples()) as server:
        thread = threading.Thread(target=server.serve)
        thread.start()
        yield server
        server.http.shutdown()
        thread.join()
