"""Who may use the page: this computer's browser, at the address that was printed, and no site."""

import secrets

from flask import Flask, Response, abort, request

MOST_BYTES = 2**20
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
REPORT_POLICY = "sandbox allow-scripts allow-modals allow-downloads; frame-ancestors 'none'"
"""A report has a policy of its own, and this one keeps its scripts out of the page's origin."""


def guard(app: Flask, secret: str) -> None:
    """The secret, which starts every path, keeps out the computer's other users."""
    app.config.update(TRUSTED_HOSTS=["127.0.0.1", "localhost"], MAX_CONTENT_LENGTH=MOST_BYTES)

    @app.before_request
    def admit() -> None:
        own = f"http://{request.host}"  # which refuses a host that is not trusted
        if request.headers.get("Origin", own) != own:
            abort(403, "Requests from other sites are refused")
        if not secrets.compare_digest(request.path.split("/")[1].encode(), secret.encode()):
            abort(403, "Open the whole address that `shellcollapse serve` printed")

    @app.after_request
    def restrict(response: Response) -> Response:
        for name, value in _HEADERS.items():
            response.headers.setdefault(name, value)
        return response
