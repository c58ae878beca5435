"""A long list of files is shared among several processes."""

import json
import math
import os
import subprocess
import sys

import pytest

from rfrules.cli.workers import each_done

COUNT, BAD = 70, 33
ON_TWO_CORES = """
import multiprocessing, os, sys
from rfrules.cli import main
os.sched_getaffinity = lambda pid: {0, 1}
multiprocessing.set_start_method(sys.argv.pop(1))
main()
"""


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {0, 1}, raising=False)


@pytest.mark.parametrize("start_method", ["spawn", *["fork"] * (sys.platform == "linux")])
def test_results_and_errors_keep_their_order(tmp_path, start_method):
    for n in range(COUNT):
        eirp = "lots" if n == BAD else f"{100 * (n + 1)} mW"
        (tmp_path / f"{n:02}.yaml").write_text(f"transmitters: [{{name: a, frequency: 2440 MHz, eirp: {eirp}}}]")
    arguments = ["check", "-r", "fcc-1.1310", tmp_path, "--set", "distance=20 cm", "--format", "json"]
    done = subprocess.run([sys.executable, "-c", ON_TWO_CORES, start_method, *arguments], capture_output=True)
    output, good = json.loads(done.stdout), [n for n in range(COUNT) if n != BAD]
    assert done.returncode == 2 and b"Traceback" not in done.stderr
    assert [each["file"] for each in output["errors"]] == [str(tmp_path / f"{BAD}.yaml")]
    assert [each["device"] for each in output["results"]] == [f"{n:02}" for n in good]
    densities = [100 * (n + 1) / (4 * math.pi * 20**2) for n in good]  # in mW/cm2, against a limit of 1
    assert [each["verdict"] == "compliant" for each in output["results"]] == [each <= 1 for each in densities]


def process_id(_):
    return os.getpid()


def test_only_a_long_list_is_shared(two_cores):
    assert set(each_done(process_id, range(10))) == {os.getpid()}
    assert os.getpid() not in set(each_done(process_id, range(COUNT)))


def double_unless_a_worker_has_it(item):
    number, parent = item
    if number == BAD and os.getpid() != parent:
        os._exit(1)
    return 2 * number


def test_no_file_is_lost_with_a_worker(two_cores):
    items = [(n, os.getpid()) for n in range(COUNT)]
    assert list(each_done(double_unless_a_worker_has_it, items)) == list(range(0, 2 * COUNT, 2))
