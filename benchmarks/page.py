"""How quickly the page answers: at the server, and from a keystroke in a real browser.

Usage: page.py    It needs the test extra, and Chromium on the PATH or in RFRULES_BROWSER.
"""

import itertools
import json
import os
import random
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import yaml
from playwright.sync_api import sync_playwright

import rfrules

ROUTER = Path(__file__).parent.parent / "examples" / "router.yaml"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
STEPS = itertools.count()  # so that no power recurs
RULEBOOKS = rfrules.list_rulebooks()

# Milliseconds from a key going down to the frame after it, and to the frame after the new verdict.
TIME_NEXT_KEY = """() => {
  const painted = (start) => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start))));
  const verdict = document.getElementById("verdict");
  const answered = new Promise((done) => new MutationObserver(() => verdict.ariaBusy === "false" && done()).observe(verdict, { attributes: true }));
  window.timed = new Promise((done) => addEventListener("keydown", ({ timeStamp }) =>
    done(Promise.all([painted(timeStamp), answered.then(() => painted(timeStamp))])), { once: true, capture: true }));
}"""  # noqa: E501


def long_device(count=500):
    """Ten radios, with modes that all differ."""
    chance = random.Random(0)
    rows = [
        {
            "name": f"Mode {number}",
            "radio": f"Radio {number % 10}",
            "frequency": f"{(low := chance.randrange(600, 5800))}-{low + 80} MHz",
            "power": f"{chance.uniform(0, 20):.1f} dBm",
            "gain": f"{chance.uniform(0, 3):.1f} dBi",
        }
        for number in range(count)
    ]
    return {"name": "Long table", "distance": "25 cm", "transmitters": rows}


def report(what, measured, target=""):
    print(f"| {what} | {measured} | {target} |", flush=True)


def milliseconds(job, *arguments):
    start = time.perf_counter()
    job(*arguments)
    return 1000 * (time.perf_counter() - start)


def at_the_server(address, device, changing, repeats, target=""):
    """So many rows change each time, and the others are reused. The same checks in this process are the yardstick."""
    fetch, books = build_opener(ProxyHandler({})).open, rfrules.load_rulebooks(RULEBOOKS)

    def ask(changed):
        answer = fetch(f"{address}api/check", json.dumps({"device": changed, "rulebooks": RULEBOOKS}).encode()).read()
        assert answer.startswith(b'{"results"')

    def check(changed):
        loaded = rfrules.load_device(changed)
        return [book.check(loaded) for book in books]

    times = []
    for _ in range(repeats + 1):
        rows = [{**row, "power": f"{20 - next(STEPS) / 1000:.3f} dBm"} for row in device["transmitters"][:changing]]
        changed = {**device, "transmitters": rows + device["transmitters"][changing:]}
        times.append((milliseconds(ask, changed), milliseconds(check, changed)))
    served, bare = zip(*times[1:], strict=True)
    middle = statistics.median(served)
    measured = f"{middle:.0f} ms, at most {max(served):.0f}; {middle / statistics.median(bare):.2f}× the bare checks"
    report(f"{len(device['transmitters'])} rows with {changing} changed, at the server", measured, target)


def in_the_browser(browser, address, device):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    page.wait_for_selector(".view:not([hidden])")

    def open_file():
        page.set_input_files("#file", {"name": "a.json", "mimeType": "", "buffer": json.dumps(device).encode()})
        page.wait_for_selector("#matrix table")

    rows = f"{len(device['transmitters'])} rows"
    report(f"{rows}, from opening the file to the verdict", f"{milliseconds(open_file):.0f} ms")
    times = []
    for turn in range(9):
        page.locator('#grid td[data-column="power"]').nth(turn).click()
        page.wait_for_selector(".plots:not(.outdated)")
        page.evaluate(TIME_NEXT_KEY)
        page.keyboard.press(str(turn))
        times.append(page.evaluate("() => window.timed"))
    shown, judged = map(statistics.median, zip(*times, strict=True))
    report(f"{rows}, from a keystroke to seeing it", f"{shown:.0f} ms")
    report(f"{rows}, from a keystroke to the new verdict", f"{judged:.0f} ms")
    page.close()


def main():
    command = [sys.executable, "-m", "rfrules", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            address = server.stdout.readline().split()[-1]
            router, long = yaml.safe_load(ROUTER.read_text(encoding="utf-8")), long_device()
            print("| What | Measured | Target |\n|---|---|---|")
            for device, changing, repeats in ((router, 1, 40), (router, 12, 40), (long, 1, 9), (long, 500, 3)):
                at_the_server(address, device, changing, repeats, "≤ 150 ms" if device is router else "")
            path = os.environ.get("RFRULES_BROWSER") or shutil.which("chromium")
            browser = playwright.chromium.launch(executable_path=path, args=QUIET)
            for device in (router, long):
                in_the_browser(browser, address, device)
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
