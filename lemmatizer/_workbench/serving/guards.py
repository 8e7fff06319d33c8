"""Keeps other sites from reading or driving the page, and the page from loading anything of theirs."""

from flask import Flask, Response, abort, request

MAX_REQUEST_BYTES = 1 << 18
_OWN_NAMES = ("127.0.0.1", "localhost")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def guard(app: Flask) -> None:
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES
    app.before_request(_refuse_other_sites)
    app.after_request(_with_headers)


def _refuse_other_sites() -> None:
    """Host stops DNS rebinding, and Origin stops request forgery. A tunnel may use any port."""
    host = request.headers.get("Host", "")
    name, _, port = host.partition(":")
    if name not in _OWN_NAMES or not (port or "80").isdigit():
        abort(403, f"the page is served only as {' or '.join(_OWN_NAMES)}")
    if request.headers.get("Origin") not in (None, f"http://{host}"):
        abort(403, "requests from other sites are refused")


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
