"""The listening socket, on loopback only, and the address that opens it."""

import logging
import secrets
import socket
import threading
import webbrowser
from collections.abc import Sequence

from waitress.server import create_server

from rfrules.errors import Problem, RfrulesError
from rfrules.page.app import create_app
from rfrules.page.guards import LOOPBACK
from rfrules.page.shelf import offered_rulebooks
from rfrules.page.uploads import MAX_UPLOAD_BYTES

# A browser keeps work apart for each port, so the page comes back to the same one.
USUAL_PORT = 7310


class PageServer:
    def __init__(self, own_rulebooks: Sequence[str] = (), port: int | None = None) -> None:
        """Without `port`, the usual one, or any other if that is taken."""
        offered, self.problems = offered_rulebooks(own_rulebooks)
        listener = _listen(port)
        token = secrets.token_urlsafe(24)
        self.port: int = listener.getsockname()[1]
        self.address = f"http://{LOOPBACK}:{self.port}/{token}/"
        # Waitress would write a large body to a temporary file.
        largest = MAX_UPLOAD_BYTES + 1
        self._server = create_server(
            create_app(offered, token, self.port),
            sockets=[listener],
            threads=8,
            ident="",
            inbuf_overflow=largest,
            outbuf_overflow=largest,
            max_request_body_size=largest,
        )
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)

    def open_in_browser(self) -> None:
        # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=[self.address], daemon=True).start()

    def run(self) -> None:
        """Until Ctrl+C."""
        self._server.run()


def _listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listen(0)
        cause = (error.strerror or "").partition(" (while")[0]
        raise RfrulesError(Problem(f"cannot listen on port {port}: {cause}", fix="choose another port")) from error
