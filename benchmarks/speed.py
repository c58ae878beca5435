"""Commands, sweeps, portfolios and growth, each against its yardstick in the same run.

Usage: speed.py [check] [commands] [sweeps] [portfolios] [growth]
"""

import compileall
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path
from random import Random

import numpy as np
import rivals
import yaml

import rfrules

GATEWAY = Path(__file__).parent.parent / "examples" / "gateway.yaml"
ROUTER = GATEWAY.with_name("router.yaml")
RFRULES = str(Path(sys.executable).with_name("rfrules"))
ROWS = 1_000_000
DEVICES = 400
CHECK_ROUNDS = 400
# A small parent reads the peak memory, since a child starts with its parent's.
PEAK_MEMORY = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=-3, stderr=-3);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"
)


def timings(jobs, repeats):
    """Seconds in each round. The jobs take turns in a changing order, so that a busy spell hits them all."""
    times, order = {name: [] for name in jobs}, Random(1)
    for _ in range(repeats):
        for name, job in order.sample([*jobs.items()], len(jobs)):
            start = time.perf_counter()
            job()
            times[name].append(time.perf_counter() - start)
    return times


def medians(jobs, repeats):
    return {name: statistics.median(seconds) for name, seconds in timings(jobs, repeats).items()}


def run(*command, **environment):
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, env={**os.environ, **environment})
    assert done.returncode in (0, 1) and b"Traceback" not in done.stderr, done.stderr


def check(*arguments, **environment):
    run(RFRULES, "check", *map(str, arguments), **environment)


def report(what, measured):
    print(f"| {what} | {measured} |", flush=True)


def import_sympy():
    run(sys.executable, "-c", "import sympy")


def repeated_check(scratch):
    """The wait that people meet most. It takes many rounds to see a change of a few percent."""
    jobs = {"check": lambda: check("-r", "rss102-i6", GATEWAY), "import sympy": import_sympy}
    timings(jobs, 1)
    rounds = np.array([*timings(jobs, CHECK_ROUNDS).values()])
    resampled = np.median(rounds[:, np.random.default_rng(1).integers(CHECK_ROUNDS, size=(2000, CHECK_ROUNDS))], axis=2)
    low, high = np.percentile(resampled[0] / resampled[1], [2.5, 97.5])
    took, base = np.median(rounds, axis=1)
    measured = f"{took / base:.3f}× (95 % interval {low:.3f} to {high:.3f})"
    report(f"Repeated `check`, against `import sympy` ({base * 1000:.0f} ms)", measured)


def commands(scratch):
    def first_run():
        check("-r", "rss102-i6", GATEWAY, RFRULES_CACHE=tempfile.mkdtemp(dir=scratch))

    jobs = {
        "import sympy": import_sympy,
        "First `check`": first_run,
        "`--help`": lambda: run(RFRULES, "--help"),
        "`solve --for distance -r all`": lambda: run(RFRULES, "solve", "--for", "distance", "-r", "all", ROUTER),
    }
    medians(jobs, 1)
    seconds = medians(jobs, 21)
    base = seconds.pop("import sympy")
    for name, took in seconds.items():
        report(f"{name}, against `import sympy` ({base * 1000:.0f} ms)", f"{took / base:.2f}×")


def sweeps(scratch):
    random = np.random.default_rng(1)
    columns = mhz, cm, milliwatts = [random.uniform(*span, ROWS) for span in ((300, 6000), (0.5, 40), (1, 1000))]
    inputs = {"frequency": (mhz, "MHz"), "distance": (cm, "cm"), "power": (milliwatts, "mW"), "gain": (0, "dBi")}
    book = rfrules.load_rulebook("kdb447498-d04")
    jobs = {
        "rfrules": lambda: book.sweep("sar_exemption", **inputs).ratio,
        "hand-written NumPy": lambda: rivals.numpy_ratio(*columns),
    }
    if find_spec("openfisca_core"):
        simulation = rivals.openfisca_simulator()
        ready = [simulation(*columns) for _ in range(16)]
        jobs["OpenFisca with its set-up"] = lambda: simulation(*columns).calculate("ratio", rivals.PERIOD)
        jobs["OpenFisca (float32) without it"] = lambda: ready.pop().calculate("ratio", rivals.PERIOD)
    for job in jobs.values():
        np.testing.assert_allclose(job(), rivals.numpy_ratio(*columns), rtol=1e-4)
    seconds = medians(jobs, 15)
    ours = seconds.pop("rfrules")
    for name, took in seconds.items():
        rates = f"{ROWS / ours / 1e6:.0f} M rows/s against {ROWS / took / 1e6:.0f} M"
        report(f"Sweep time, against {name}", f"{ours / took:.2f}× ({rates})")


def write_portfolio(folder, count, bands=True):
    """Gateways that share nothing: each radio has a frequency and a power of its own."""
    random, device = np.random.default_rng(count), yaml.safe_load(GATEWAY.read_text(encoding="utf-8"))
    folder.mkdir()
    for index in range(count):
        rows = []
        for row in device["transmitters"]:
            low = float(row["frequency"].split()[0]) + random.uniform(0, 20)
            frequency = f"{low:.4f}-{low + 40:.4f} MHz" if bands else f"{low:.4f} MHz"
            power = {"power" if "power" in row else "eirp": f"{random.uniform(0, 26):.2f} dBm"}
            rows.append({**row, "frequency": frequency, **power})
        text = yaml.safe_dump({**device, "transmitters": rows}, default_flow_style=None, sort_keys=False, width=200)
        (folder / f"{index}.yaml").write_text(text, encoding="utf-8")
    return folder


def checking(rulebook, path):
    return lambda: check("-r", rulebook, path, "--format", "json")


def on_one_core(job):
    def pinned():
        cores = os.sched_getaffinity(0)
        os.sched_setaffinity(0, {min(cores)})
        try:
            job()
        finally:
            os.sched_setaffinity(0, cores)

    return pinned


def portfolios(scratch):
    rulebooks = ("fcc-1.1310", "kdb447498-d04", "rss102-i6")
    medians({rulebook: checking(rulebook, GATEWAY) for rulebook in rulebooks}, 1)
    jobs = {}
    for kind, bands in (("no frequency twice", False), ("no band twice", True)):
        folder = write_portfolio(scratch / kind, DEVICES, bands)
        for rulebook in rulebooks:
            jobs[f"{kind}, all cores", rulebook] = job = checking(rulebook, folder)
            if hasattr(os, "sched_setaffinity"):
                jobs[f"{kind}, one core", rulebook] = on_one_core(job)
    # A mean, since the median jumps where a machine switches between a fast and a slow state.
    seconds = {name: statistics.mean(rounds) for name, rounds in timings(jobs, 15).items()}
    for case in dict.fromkeys(case for case, _ in jobs):
        rates = ", ".join(f"{DEVICES / seconds[case, rulebook]:.0f}" for rulebook in rulebooks)
        report(f"Five-radio devices a second, {case} (§1.1310, D04, Issue 6)", rates)


def write_device(path, rows, combinations):
    lines = ["distance: 20 cm", "transmitters:"]
    lines += [f"  - {{name: t{n}, frequency: {700 + n % 5000} MHz, power: 1 mW, gain: 0 dBi}}" for n in range(rows)]
    groups = [f"  - [t{n % rows}, t{(n + 1 + n // rows) % rows}]" for n in range(combinations)]
    path.write_text("\n".join([*lines, *(["simultaneous:", *groups] if groups else [])]), encoding="utf-8")
    return path


def growth(scratch):
    devices = [write_portfolio(scratch / f"devices-{n}", n, bands=False) for n in (150, 1500)]
    pairs = {
        "devices (150 to 1,500)": devices,
        "rows (500 to 5,000)": [write_device(scratch / f"rows-{n}.yaml", n, 0) for n in (500, 5000)],
        "combinations (1,000 to 10,000)": [write_device(scratch / f"sums-{n}.yaml", 200, n) for n in (1000, 10_000)],
    }
    checking("rss102-i6", GATEWAY)()
    for what, paths in pairs.items():
        small, large = medians({path: checking("rss102-i6", path) for path in paths}, 3).values()
        report(f"Time for ten times the {what}", f"{large / small:.1f}×")
    command = [sys.executable, "-c", PEAK_MEMORY, RFRULES, "check", "-r", "rss102-i6", devices[1], "--format", "json"]
    report("Peak memory of a process, for 1,500 devices", f"{float(subprocess.check_output(command)):.0f} MB")


def main():
    parts = {
        "check": repeated_check,
        "commands": commands,
        "sweeps": sweeps,
        "portfolios": portfolios,
        "growth": growth,
    }
    scratch = Path(tempfile.mkdtemp())
    os.environ["RFRULES_CACHE"] = str(scratch / "cache")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, NumPy {np.__version__}\n")
    print("| What | Measured |\n|---|---|")
    compileall.compile_dir(Path(rfrules.__file__).parent, quiet=1)  # as an installation does
    try:
        for name in sys.argv[1:] or parts:
            parts[name](scratch)
    finally:
        shutil.rmtree(scratch)


if __name__ == "__main__":
    main()
