"""Starts the installed `rfrules serve`, and opens each example as the page would."""

import json
import subprocess
import sys
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

fetch = build_opener(ProxyHandler({})).open
command = [sys.executable, "-m", "rfrules", "serve", "--no-browser", "--port", "0"]

with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        address = server.stdout.readline().split()[-1]
        for path in ("", "static/js/main.js", "static/css/base.css"):
            assert fetch(address + path).read()
        names = [each["file"] for each in json.load(fetch(f"{address}api/catalog"))["examples"]]
        assert names
        for name in names:
            options = urlencode({"options": json.dumps({"name": name})})
            opened = json.load(fetch(f"{address}api/open?{options}", fetch(f"{address}examples/{name}").read()))
            assert "device" in opened or "audit" in opened, opened
        print(f"The page opens its {len(names)} examples.")
    finally:
        server.terminate()
