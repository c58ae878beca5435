"""Writing a file so that a failure never leaves half of one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from rfrules.errors import Place, Problem, RfrulesError


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content becomes `path` once the block ends without an error."""
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.urandom(6).hex()}.tmp")
    try:
        if target.exists() and not target.is_file():
            raise OSError(0, "it is not an ordinary file")
        try:
            with draft.open("xb") as stream:
                yield stream
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        # Windows refuses to replace a file that another program holds open.
        is_held = isinstance(error, PermissionError) and os.path.isfile(target)  # noqa: PTH113  (never raises)
        fix = "if it is open in Word, Excel or a PDF viewer, close it and try again" if is_held else ""
        raise RfrulesError(Problem(f"cannot write the file: {error.strerror}", Place(str(path)), fix)) from error


def write_atomically(path: Path, content: bytes) -> None:
    with replacing(path) as stream:
        stream.write(content)
