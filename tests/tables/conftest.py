import json
import re

import pytest
from reading_fixtures import facts, inputs, read, refusal, vocabulary  # noqa: F401


@pytest.fixture
def written(read):  # noqa: F811
    """The inputs of each row of a table, as text."""

    def written(content, **options):
        return [dict(row.written) for row in read(content, ".txt", **options).transmitters]

    return written


@pytest.fixture
def check(tmp_path, cli):
    """Runs `rfrules check` on a table."""

    def check(content, rulebook, *flags):
        (tmp_path / "table.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli("check", "-r", rulebook, tmp_path / "table.csv", *flags)

    return check


@pytest.fixture
def result(check):
    def result(content, rulebook, *flags):
        return json.loads(check(content, rulebook, "--format", "json", *flags).out)["results"][0]

    return result


@pytest.fixture
def offered(check):
    """The values of --column that a refusal offers."""

    def offered(content, rulebook, *flags):
        run = check(content, rulebook, *flags)
        assert not run.out
        return re.findall(r'--column "([^"]+)"', " ".join(run.err.split()))

    return offered
