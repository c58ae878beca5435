import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from rfrules.page.app import create_app
from rfrules.page.shelf import offered_rulebooks

HOUSE_RULES = Path(__file__).with_name("house.rules")
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


class Client:
    """Asks as the page's scripts do, without a socket."""

    address = "http://127.0.0.1:7310"

    def __init__(self, app):
        self.http = app.test_client()

    def get(self, path, **headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        return self.http.get(path, base_url=self.address, headers=headers, buffered=True)

    def post(self, route, **request):
        return self.http.post(f"/secret/api/{route}", base_url=self.address, **request)

    def ask(self, route, **question):
        return self.post(route, data=json.dumps(question))

    def upload(self, name, content, route="open", **options):
        return self.post(route, data=content, query_string={"options": json.dumps({"name": name, **options})})


@pytest.fixture(scope="session")
def client(private_cache):
    return Client(create_app(offered_rulebooks([str(HOUSE_RULES)])[0], "secret", 7310))


@pytest.fixture(scope="session")
def serving(private_cache):
    """Runs the real command, and gives the address that it prints."""

    @contextmanager
    def serve(port=0):
        arguments = ["serve", "--no-browser", "--port", str(port), "--rulebook", HOUSE_RULES]
        with subprocess.Popen([sys.executable, "-m", "rfrules", *arguments], stdout=subprocess.PIPE, text=True) as run:
            try:
                yield run.stdout.readline().split()[-1]
            finally:
                run.terminate()

    return serve


@pytest.fixture(scope="module")
def address(serving):
    with serving() as printed:
        yield printed


# Not for the whole session: Playwright holds an event loop, and the language server's tests need their own.
@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("RFRULES_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        stop = pytest.fail if os.environ.get("RFRULES_REQUIRE_BROWSER") else pytest.skip
        stop("the page's tests need Chromium: install it, or set RFRULES_BROWSER to the path of Chrome or Edge")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def context(browser):
    """A laptop's window. No test may raise an error in a script, break the policy or ask another host."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    context.set_default_timeout(60_000)
    faults, own = [], ("http://127.0.0.1:", "blob:http://127.0.0.1:")
    context.on("weberror", lambda each: faults.append(each.error))
    context.on("console", lambda each: "Content Security Policy" in each.text and faults.append(each.text))
    context.on("request", lambda each: each.url.startswith(own) or faults.append(each.url))
    yield context
    context.close()
    assert faults == []


@pytest.fixture
def user(context, address):
    from page_user import User

    return User(context, address)
