"""The page's requests and their answers."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from flask import Blueprint, Flask, Response, abort, jsonify, request, send_file
from pydantic import TypeAdapter, ValidationError
from werkzeug.exceptions import HTTPException

from shellcollapse._system import plain_failure
from shellcollapse.api.catalogue import listing
from shellcollapse.api.loading import check_mesh
from shellcollapse.cases.reading import read_toml
from shellcollapse.errors import AnalysisError, InputError
from shellcollapse.results.store import PAGE
from shellcollapse.serve.entries import Entries, case_text, entries_of, inside, tables_of
from shellcollapse.serve.form import case_form
from shellcollapse.serve.guards import REPORT_POLICY, guard
from shellcollapse.serve.preview import checked, preview, problems
from shellcollapse.serve.runs import Runs

_ENTRIES = TypeAdapter(Entries)
_MOST_FILES = 200


def create_app(folder: Path, examples: Mapping[str, Path], runs: Runs, secret: str) -> Flask:
    app = Flask(__name__, static_url_path=f"/{secret}/static")
    guard(app, secret)
    for routes in (_editing(folder, examples), _running(folder, runs)):
        app.register_blueprint(routes, url_prefix=f"/{secret}")
    app.add_url_rule(f"/{secret}/", "page", lambda: app.send_static_file("index.html"))
    for kind in (InputError, AnalysisError, OSError, MemoryError):
        app.register_error_handler(kind, _explained)
    app.register_error_handler(HTTPException, _refused)
    return app


def _editing(folder: Path, examples: Mapping[str, Path]) -> Blueprint:
    routes = Blueprint("editing", __name__)
    members = _single_members(examples)

    @routes.get("/form")
    def form() -> Response:
        files = sorted(file.name for file in folder.glob("*.toml"))[:_MOST_FILES]
        return jsonify(groups=case_form(), examples=members, files=files)

    @routes.get("/catalogue")
    def catalogue() -> Response:
        return jsonify([entry.name for entry in listing("")])

    @routes.get("/examples/<name>")
    def example(name: str) -> Response:
        return jsonify(entries_of(read_toml(examples[name])) if name in members else abort(404))

    @routes.get("/files/<name>.toml")
    def saved(name: str) -> Response:
        try:
            return jsonify(entries_of(read_toml(inside(folder, f"{name}.toml"))))
        except InputError as error:
            abort(422, f"{name}.toml cannot be opened: {error}")

    @routes.post("/preview")
    def drawn() -> Response:
        return jsonify(preview(_posted(), folder, request.args.get("width", 640, type=int)))

    return routes


def _running(folder: Path, runs: Runs) -> Blueprint:
    routes = Blueprint("running", __name__)

    @routes.post("/run")
    def start() -> Response:
        tables = tables_of(_posted(), folder)
        case = checked(tables, folder, check_mesh)
        return jsonify(runs.start(case.title, case_text(tables)).status)

    @routes.get("/run")
    def status() -> Response:
        return jsonify(runs.latest and runs.latest.status)

    @routes.post("/stop")
    def stop() -> Response:
        if runs.latest:
            runs.latest.stop()
        return status()

    @routes.get(f"/runs/<name>/{PAGE}")
    def report(name: str) -> Response:
        if name not in runs.named or not runs.named[name].status.has_report:
            abort(404)
        response = send_file(inside(folder, f"{runs.named[name].results.name}/{PAGE}"))
        response.headers["Content-Security-Policy"] = REPORT_POLICY
        return response

    return routes


def _single_members(examples: Mapping[str, Path]) -> dict[str, str]:
    """Return the first line of each example that the form can hold, which a study's it cannot."""
    found = {}
    for name, file in examples.items():
        with suppress(InputError):
            entries_of(read_toml(file))
            found[name] = file.read_text(encoding="utf-8").partition("\n")[0].strip("#. ")
    return found


def _posted() -> Entries:
    if not request.is_json:
        abort(415)
    try:
        return _ENTRIES.validate_json(request.get_data())
    except ValidationError:
        abort(400, "The request is not a filled form")


def _explained(error: Exception) -> tuple[Response, int]:
    return jsonify(problems=problems(InputError(plain_failure(error) or error))), 422


def _refused(error: HTTPException) -> Response:
    return Response(error.description, error.code, mimetype="text/plain")
