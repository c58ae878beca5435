import pytest

from rfrules.catalog.loaded import inputs_of, load_books
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError
from rfrules.reader import read_device


@pytest.fixture(scope="session")
def inputs():
    return inputs_of(loaded.book for loaded in load_books(["fcc-1.1310", "rss102-i6"]))


@pytest.fixture(scope="session")
def vocabulary(inputs):
    return Vocabulary(inputs)


@pytest.fixture
def read(tmp_path, vocabulary):
    """The product in a file of this content, or in a mapping."""

    def read(content, suffix=".yaml", **options):
        if isinstance(content, dict):
            return read_device(content, **options).bind(vocabulary)
        path = tmp_path / f"device{suffix}"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_device(path, **options).bind(vocabulary)

    return read


@pytest.fixture
def refusal(read):
    """The error that reading this content must raise."""

    def refusal(content, suffix=".yaml", **options):
        with pytest.raises(DeviceError) as raised:
            read(content, suffix, **options)
        return raised.value

    return refusal


@pytest.fixture(scope="session")
def facts():
    """What decides a product's results, to nine digits, in a form that == compares."""

    def rounded(value):
        if isinstance(value, tuple):
            return tuple(map(rounded, value))
        return float(f"{value:.9g}") if isinstance(value, float) else value

    def facts(product):
        rows = [
            (row.name, row.radio, rounded(row.band), {key: rounded(value) for key, value in row.values.items()})
            for row in product.transmitters
        ]
        return rows, [combination.radios for combination in product.combinations]

    return facts
