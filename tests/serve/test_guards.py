import importlib
import re

import pytest
from typer.testing import CliRunner

from shellcollapse.cases.json_schema import json_schema
from shellcollapse.cli import app
from shellcollapse.errors import InputError
from shellcollapse.serve.form import case_form
from shellcollapse.serve.runs import file_stem
from shellcollapse.serve.server import Server

FILE_KEYS = [(group.name, key.name) for group in case_form() for key in group.keys if key.is_file]


def test_it_listens_on_loopback_and_names_a_port_in_use(server, folder):
    host, port = server.http.socket.getsockname()
    assert re.fullmatch(rf"http://{host}:{port}/[0-9a-f]{{32}}/", server.address)
    assert host == "127.0.0.1"
    with pytest.raises(InputError, match=f"--port {port} cannot be used"):
        Server(folder, {}, port)


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/secret/run", {"Host": "other.test"}, 400),
        ("/secret/run", {"Host": "localhost.other.test"}, 400),
        ("/secret/run", {"Origin": "http://other.test"}, 403),
        ("/secret/run", {"Origin": "http://localhost:81"}, 403),
        ("/secret/run", {"Origin": "null"}, 403),
        ("/run", {}, 403),
        ("/", {}, 403),
    ],
)
def test_other_hosts_origins_and_addresses_are_refused(client, beam, folder, path, headers, status):
    assert client.get("/secret/run", headers={"Origin": "http://localhost"}).status_code == 200
    for answer in (
        client.get(path, headers=headers),
        client.post(path, json=beam, headers=headers),
    ):
        assert answer.status_code == status
        assert "secret" not in answer.text
    assert not list(folder.iterdir())


def test_requests_are_limited_in_size_and_kind(client, beam, folder):
    def post(**body):
        return client.post("/secret/run", **body)

    assert post(json=beam | {"": [{"title": "x" * 2**20}]}).status_code == 413
    assert post(data="{}").status_code == 415
    assert post(json={"design": [{"curve": {"a": 1}}]}).status_code == 400
    assert "limit is 50" in post(json=beam | {"force": [{}] * 51}).text
    assert "too long" in post(json=beam | {"force": [{"x": "1, " * 20_000}]}).text
    assert "did you mean 'curve'" in post(json=beam | {"design": [{"Curve": "a"}]}).text
    assert "not a table" in post(json=beam | {"study": [{"table": "a"}]}).text
    assert not list(folder.iterdir())


def test_every_key_that_names_a_file_is_known_as_one():
    assert {("imperfection", "file"), ("residual_stress", "file"), ("design", "curve")} <= {
        *FILE_KEYS
    }
    for table in json_schema()["$defs"].values():
        assert table.get("properties", {}).get("file", {"format": "path"})["format"] == "path"


@pytest.mark.parametrize(("group", "key"), FILE_KEYS)
def test_a_case_reads_no_file_outside_the_folder(client, beam, folder, group, key):
    (outside := folder.parent / "outside.csv").write_text("y,z,stress\n0,0,100")
    (folder / "link.csv").symlink_to(outside)
    (folder / "up").symlink_to(folder.parent)
    for name in (str(outside), "../outside.csv", "..\\outside.csv", "link.csv", "up/outside.csv"):
        for path in ("/secret/preview", "/secret/run"):
            (problem,) = client.post(path, json=beam | {group: [{key: name}]}).json["problems"]
            assert (problem["group"], problem["key"]) == (group, key)
            assert "not a file in this page's folder" in problem["text"]


def test_a_case_reads_a_file_inside_the_folder(client, beam, folder):
    (folder / "stress.csv").write_text("y,z,stress\n0,0,9000\n0,50,9000")
    table = {"pattern": "table", "file": "stress.csv"}
    answer = client.post("/secret/run", json=beam | {"residual_stress": [table]})
    assert "its largest stress is 9000 MPa" in answer.text


def test_nothing_outside_the_folder_is_opened_or_served(client, folder):
    (outside := folder.parent / "outside.toml").write_text('title = "private"')
    (folder / "link.toml").symlink_to(outside)
    for path in ("files/link.toml", "files/..%2Foutside.toml", "runs/../report.html"):
        answer = client.get(f"/secret/{path}")
        assert answer.status_code in (404, 422)
        assert "private" not in answer.text


@pytest.mark.parametrize(
    ("title", "stem"),
    [("../Träger B/1", "trager_b_1"), ("", "member"), ("NUL", "member"), ("a" * 99, "a" * 40)],
)
def test_a_title_makes_a_safe_name(title, stem):
    assert file_stem(title) == stem


def test_a_run_replaces_no_file_and_waits_for_no_other(client, beam, folder, runs):
    (folder / "member.toml").write_text("mine")
    assert client.post("/secret/run", json=beam).json["name"] == "member-2"
    assert "Another run" in client.post("/secret/run", json=beam).text
    runs.latest._process.kill()
    runs.latest.wait()
    assert client.get("/secret/run").json["state"] == "failed"
    assert client.get("/secret/runs/member-2/report.html").status_code == 404
    assert (folder / "member.toml").read_text() == "mine"


def test_without_the_extra_the_command_says_how_to_install_it(monkeypatch):
    module = importlib.import_module("shellcollapse.cli.serve")
    monkeypatch.setattr(module, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=re.escape('pip install "shellcollapse[serve]"')):
        CliRunner().invoke(app, ["serve"], catch_exceptions=False)
