"""Finding and reading rule files. Nothing else is ever opened on a rule file's behalf."""

import codecs
import os
from pathlib import Path

from rfrules.errors import Place, Problem, RulebookError
from rfrules.installation import SHIPPED_RULES
from rfrules.strays import is_stray

SUFFIX = ".rules"
SEARCH_PATH_VARIABLE = "RFRULES_PATH"
MAX_BYTES = 500_000


def search_folders() -> list[Path]:
    """The user's own folders, then the shipped one."""
    own = os.environ.get(SEARCH_PATH_VARIABLE, "").split(os.pathsep)
    return [*(Path(folder).expanduser() for folder in own if folder), SHIPPED_RULES]


def rule_files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob(f"*{SUFFIX}") if is_rule_file(path) and not is_stray(path))


def is_rule_file(path: Path) -> bool:
    """A link counts only if it leads to a rule file too."""
    try:
        return path.is_file() and (path.resolve() if path.is_symlink() else path).suffix == SUFFIX
    except (OSError, ValueError, RuntimeError):
        return False


def find_used(name: str, user: Path) -> Path | None:
    """The file that `use name` means in the file `user`: a neighbour first, then the search path."""
    file_name = name if name.endswith(SUFFIX) else name + SUFFIX
    candidates = (folder / file_name for folder in (user.parent, *search_folders()))
    return next((path.resolve() for path in candidates if is_rule_file(path)), None)


def read_rule_file(path: Path) -> str:
    def refusal(message: str, fix: str, code: str = "unreadable") -> RulebookError:
        return RulebookError(Problem(message, Place(str(path)), fix, code))

    try:
        if not path.is_file():
            raise refusal("there is no such file", "check the path")
        with path.open("rb") as stream:
            content = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise refusal(f"cannot read the file: {error.strerror}", "check its path and permissions") from error
    if len(content) > MAX_BYTES:
        raise refusal(
            f"the file is larger than {MAX_BYTES:,} bytes",
            "split it, and join the parts with 'use'",
            "too-large",
        )
    try:
        is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise refusal(f"line {line} is not UTF-8 text", "save the file as UTF-8") from error


def digest(text: str) -> str:
    """SHA-256 of a rule file's text, the same whatever line ends it was saved with."""
    from hashlib import sha256  # loads OpenSSL, which a cached rulebook can do without

    return sha256(text.replace("\r\n", "\n").encode(errors="surrogatepass")).hexdigest()
