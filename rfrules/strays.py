"""Files that lie beside a user's own, with the same endings, and that a folder or a wildcard does not mean."""

from pathlib import Path

# The lock file of an open Office document, and what macOS leaves beside a file on another system's disk.
_PREFIXES = ("~$", "._")
# How the files that rfrules itself writes begin: the schema of device files, and results as CSV.
_OWN_OUTPUT = {
    ".json": b'"description": "A radio product for rfrules.',
    ".csv": b"file,device,rulebook,device_verdict,",
}
_BYTES_READ = 1000


def is_stray(path: Path) -> bool:
    return path.name.startswith(_PREFIXES) or is_own_output(path)


def is_own_output(path: Path) -> bool:
    sign = _OWN_OUTPUT.get(path.suffix.lower())
    try:
        if sign is None or not path.is_file():
            return False
        with path.open("rb") as stream:
            # Windows PowerShell redirects output as UTF-16.
            return sign in stream.read(_BYTES_READ).replace(b"\0", b"")
    except OSError:
        return False  # whoever reads it next says why it cannot be read
