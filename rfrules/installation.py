"""The version, and where the shipped rule files and grammar are."""

from pathlib import Path

VERSION = "0.1.0"

PACKAGE = Path(__file__).resolve().parent
# A wheel carries rules/ and grammar/ inside the package; a checkout has them beside it.
_DATA = PACKAGE / "shipped" if (PACKAGE / "shipped").is_dir() else PACKAGE.parent

SHIPPED_RULES = _DATA / "rules"
ORIGINAL_NAMES = SHIPPED_RULES / "original-names.txt"
GRAMMAR = _DATA / "grammar" / "rules.lark"
