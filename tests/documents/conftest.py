import pytest
from report_files import as_printed, write

import rfrules


@pytest.fixture
def saved(tmp_path):
    """The path of a report that is written in one of the formats."""
    return lambda blocks, kind="txt": write(tmp_path, as_printed(blocks), kind)


@pytest.fixture
def audited(saved):
    return lambda blocks, kind="txt", **options: rfrules.audit(rfrules.load_device(saved(blocks, kind), **options))
