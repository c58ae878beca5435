"""Who may ask, and what the browser may do with an answer."""

import secrets

from flask import Flask, Response, abort, request

LOOPBACK = "127.0.0.1"

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def guard(app: Flask, token: str, port: int) -> None:
    """The token is the first part of every path. A cookie would be sent to every other port of this machine too."""
    hosts = {name if port == 80 else f"{name}:{port}" for name in (LOOPBACK, "localhost")}

    @app.before_request
    def refuse_strangers() -> None:
        host = request.headers.get("Host", "").lower()
        # Another name that leads here belongs to a site that has pointed itself at this machine.
        if host not in hosts:
            abort(403, "This page answers only at the address that 'rfrules serve' printed.")
        is_own_origin = request.headers.get("Origin") in (None, f"http://{host}")
        if not is_own_origin or request.headers.get("Sec-Fetch-Site") not in (None, "none", "same-origin"):
            abort(403, "This page does not answer other sites. Paste its address into the address bar.")
        given = request.path.removeprefix("/").partition("/")[0]
        if not secrets.compare_digest(given.encode(errors="replace"), token.encode()):
            abort(403, "Open the whole address that 'rfrules serve' printed. It changes at each start.")

    @app.after_request
    def restrict_browser(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
