"""The published schema, and the quick walk that stands in for jsonschema."""

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from rfrules.device.schema import device_schema, structure_schema
from rfrules.device.structure import accepts
from rfrules.device.writer import STARTER
from rfrules.errors import DeviceError
from rfrules.reader import read_device

TEXTS = st.sampled_from(["", "a", "all"])
KEYS = st.sampled_from(["name", "radio", "rulebook", "combination", "value", "gain", "other"])
NODES = st.recursive(TEXTS, lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=2))


def entries(required):
    return st.lists(st.dictionaries(KEYS, TEXTS | NODES, max_size=1).map(lambda rest: required | rest), max_size=2)


DEVICES = NODES | st.fixed_dictionaries(
    {"transmitters": entries({"name": "a"}) | NODES},
    optional={"name": NODES, "simultaneous": NODES, "reported": entries({"rulebook": "a"}) | NODES},
)


@settings(derandomize=True, database=None, deadline=None, max_examples=400)
@given(DEVICES)
def test_the_quick_walk_agrees_with_jsonschema(vocabulary, device):
    is_valid = Draft202012Validator(structure_schema()).is_valid(device)
    assert accepts(structure_schema(), device) == is_valid
    if isinstance(device, dict) and not is_valid:
        with pytest.raises(DeviceError):
            read_device(device).bind(vocabulary, allow_unknown=True)


def test_the_published_schema_accepts_the_starter_and_marks_mistakes(inputs):
    schema = device_schema(inputs)
    Draft202012Validator.check_schema(schema)
    validator, starter = Draft202012Validator(schema), yaml.safe_load(STARTER)
    assert validator.is_valid(starter | {"correlated": False, "reflection": 2.56})
    for mistake in ({"distanse": "20 cm"}, {"distance": 20}, {"population": "everyone"}, {"transmitters": []}):
        assert not validator.is_valid(starter | mistake)


def test_every_key_is_described(inputs):
    properties = device_schema(inputs)["properties"]
    assert set(inputs) <= set(properties["transmitters"]["items"]["properties"])
    assert all(each["description"] for each in properties.values())
