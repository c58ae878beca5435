"""Who gets an answer, and what a request cannot reach."""

import json
import re
import socket
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import pytest

from rfrules.page.uploads import MAX_UPLOAD_BYTES

DEVICE = {"distance": "20 cm", "transmitters": [{"name": "A", "frequency": "915 MHz", "eirp": "0 dBm"}]}


def test_the_command_prints_a_loopback_address_with_a_fresh_token(address, serving):
    with serving() as other:
        assert urlsplit(other).path != urlsplit(address).path
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{32}/", address)
    with build_opener(ProxyHandler({})).open(address) as page:
        assert b"<title>rfrules</title>" in page.read()


def test_it_listens_on_loopback_only(monkeypatch):
    from rfrules.page import server

    handed_over = []
    monkeypatch.setattr(server, "create_server", lambda app, sockets, **_: handed_over.extend(sockets))
    with socket.create_server(("127.0.0.1", 0)) as taken:
        monkeypatch.setattr(server, "USUAL_PORT", taken.getsockname()[1])
        assert server.PageServer().port != server.USUAL_PORT
    with handed_over.pop() as listener:
        assert listener.getsockname()[0] == "127.0.0.1" and not handed_over


def test_a_port_that_is_taken_is_named(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = cli("serve", "--no-browser", "--port", port)
    assert done.code == 2 and f"cannot listen on port {port}" in done.err


@pytest.mark.parametrize(
    "path", ["/", "/secre/", "/secrets/", "/é/", "/api/catalog", "/static/js/main.js", "//secret/"]
)
def test_nothing_is_given_without_the_token(client, path):
    answer = client.get(path)
    assert answer.status_code == 403 and b"secret" not in answer.data


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.test:7310"},
        {"Host": "127.0.0.1.other.test:7310"},
        {"Host": "127.0.0.1:7311"},
        {"Origin": "http://other.test"},
        {"Origin": "http://127.0.0.1:7311"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_other_hosts_and_sites_are_refused_even_with_the_token(client, headers):
    assert client.get("/secret/", **headers).status_code == 403
    assert client.post("check", json={"device": DEVICE}, headers=headers).status_code == 403


def test_localhost_is_this_machine_too(client):
    assert client.get("/secret/", Host="localhost:7310", Origin="http://localhost:7310").status_code == 200


@pytest.mark.parametrize("path", ["/", "/secret/", "/secret/api/catalog", "/secret/static/js/main.js", "/secret/no"])
def test_every_answer_has_the_policy(client, path):
    headers = client.get(path).headers
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert not re.search(r"unsafe|http|\*", headers["Content-Security-Policy"])
    assert (headers["Cache-Control"], headers["X-Content-Type-Options"]) == ("no-store", "nosniff")
    assert "Access-Control-Allow-Origin" not in headers and "Set-Cookie" not in headers


@pytest.mark.parametrize("path", ["static/../app.py", "static/..%2fapp.py", "examples/..%2fREADME.md", "examples/.."])
def test_no_address_leads_out_of_the_page(client, path):
    assert client.get(f"/secret/{path}").status_code == 404


@pytest.mark.parametrize("route", ["check", "plots", "derivation", "remedies", "exhibit", "results", "device-file"])
def test_no_question_names_a_path(client, root, route):
    rules, device = str(root / "rules/fcc-1.1310.rules"), str(root / "examples/gateway.yaml")
    rest = {"kind": "rows", "index": 0, "format": "html", "style": "full", "paper": "a4"}
    assert client.ask(route, device=device, rulebooks=["fcc-1.1310"], rulebook="fcc-1.1310", **rest).status_code == 400
    if route != "device-file":
        assert "is not on offer" in client.ask(route, device=DEVICE, rulebooks=[rules], rulebook=rules, **rest).text


@pytest.mark.parametrize("route", ["audit", "marked"])
def test_neither_does_a_printed_figure_or_an_audit(client, root, examples, route):
    rules = str(root / "rules/fcc-1.1310.rules")
    device = {**DEVICE, "reported": [{"rulebook": rules, "transmitter": "A", "rule": "mpe", "limit": "1 mW/cm2"}]}
    assert "is not on offer" in client.upload("a.json", json.dumps(device), route).text
    assert client.upload("r.pdf", (examples / "lab-report.pdf").read_bytes(), route, rulebook=rules).status_code == 400


def test_the_name_of_an_upload_is_only_a_label(client, examples):
    for name in (str(examples / "gateway.yaml"), "-"):
        assert "The file is empty" in client.upload(name, b"").text


def test_uploads_have_the_limits_of_files(client):
    assert "larger than the limit of 10 MB" in client.upload("big.csv", b"a" * 10_000_001).text
    declared = {"CONTENT_LENGTH": str(MAX_UPLOAD_BYTES + 1)}
    assert client.post("open", data=b"a", environ_overrides=declared).status_code == 413
    rows = [{"name": str(number)} for number in range(20_001)]
    assert "limit of 20,000" in client.ask("check", device={"transmitters": rows}, rulebooks=["house"]).text


@pytest.mark.parametrize(
    "body",
    [b"", b"\xff", b"[]", b"[" * 100_000, b'{"device": {}, "rulebooks": [[]]}', b'{"device": {}, "rulebooks": 1}'],
)
def test_a_malformed_request_is_refused(client, body):
    assert client.post("check", data=body).status_code == 400
