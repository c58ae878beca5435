"""Check a radio product against RF exposure rules, and show every step.

The names in `__all__` are the public API; docs/python.md describes them.
"""

from importlib import import_module

TYPE_CHECKING = False  # as typing's, which is not imported before the command line has tuned the collector
if TYPE_CHECKING:
    from typing import Any

    from rfrules.api import Rulebook, audit, list_rulebooks, load_device, load_rulebook, load_rulebooks, write_report
    from rfrules.device.binding import Device
    from rfrules.errors import DeviceError, Problem, RfrulesError, RulebookError
    from rfrules.explanation.results import (
        CombinationResult,
        PairResult,
        PositionResult,
        Quantity,
        Result,
        RuleResult,
        Step,
        SumResult,
        TermResult,
        TransmitterResult,
    )
    from rfrules.installation import VERSION as __version__
    from rfrules.sweeping.sweep import Sweep

__all__ = [
    "CombinationResult",
    "Device",
    "DeviceError",
    "PairResult",
    "PositionResult",
    "Problem",
    "Quantity",
    "Result",
    "RfrulesError",
    "RuleResult",
    "Rulebook",
    "RulebookError",
    "Step",
    "SumResult",
    "Sweep",
    "TermResult",
    "TransmitterResult",
    "__version__",
    "audit",
    "list_rulebooks",
    "load_device",
    "load_rulebook",
    "load_rulebooks",
    "write_report",
]

_HOMES = ("installation", "errors", "explanation.results", "api", "sweeping.sweep")


def __getattr__(name: str) -> "Any":
    """Imports on first use, so that `rfrules --help` loads next to nothing."""
    if name in __all__:
        for home in _HOMES:
            if found := getattr(import_module(f"rfrules.{home}"), "VERSION" if name == "__version__" else name, None):
                globals()[name] = found
                return found
    raise AttributeError(f"module 'rfrules' has no attribute '{name}'")


def __dir__() -> list[str]:
    return list(__all__)
