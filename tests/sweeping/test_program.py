import itertools
import time

import numpy as np
import pytest

from rfrules.sweeping import program


def test_an_interruption_leaves_the_waiting_blocks_undone(monkeypatch):
    monkeypatch.setattr(program, "BLOCK", 1)
    monkeypatch.setattr(program, "usable_cores", lambda: 2)
    calls = itertools.count()

    def interrupted_once(block):
        if next(calls) == 3:
            raise KeyboardInterrupt
        time.sleep(0.005)
        return block

    steps = program.Program()
    output = steps.step(interrupted_once, steps.source(np.zeros(400), 0.0, 0.0))
    with pytest.raises(KeyboardInterrupt):
        steps.run(output, 400, np.float64)
    assert next(calls) < 200
