"""The version, where the shipped rule files and grammar are, and what the machine offers."""

import os
from pathlib import Path

VERSION = "0.1.0"

PACKAGE = Path(__file__).resolve().parent
# A wheel carries rules/ and grammar/ inside the package; a checkout has them beside it.
_DATA = PACKAGE / "shipped" if (PACKAGE / "shipped").is_dir() else PACKAGE.parent

SHIPPED_RULES = _DATA / "rules"
ORIGINAL_NAMES = SHIPPED_RULES / "original-names.txt"
GRAMMAR = _DATA / "grammar" / "rules.lark"


def is_shipped(file: str) -> bool:
    return Path(file).resolve().parent == SHIPPED_RULES


def original_names(file: str) -> set[str]:
    """What this shipped file has declared from the start. Empty for one that was added later."""
    lines = map(str.split, ORIGINAL_NAMES.read_text(encoding="utf-8").splitlines())
    return {name for owner, *names in lines if owner == Path(file).stem for name in names}


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
