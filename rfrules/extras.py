"""Optional packages, and how to get them into this installation."""

import sys
from importlib.util import find_spec
from pathlib import Path

from rfrules.errors import Problem, RfrulesError

# Each is imported and installed by the same name.
_PACKAGES = {
    "plot": ("matplotlib",),
    "report": ("matplotlib", "typst"),
    "page": ("flask", "waitress", "matplotlib", "typst"),
    "lsp": ("pygls",),
}


def require_extra(name: str) -> None:
    if absent := [package for package in _PACKAGES[name] if find_spec(package) is None]:
        message = f"this needs the '{name}' extra, and {absent[0]} is not installed"
        raise RfrulesError(Problem(message, fix=f"run: {_command_to_add(' '.join(absent))}"))


def _command_to_add(packages: str) -> str:
    """It names the packages and this Python, so it works from any folder, with no clone at hand."""
    environment = Path(sys.prefix)
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    if (environment / "pipx_metadata.json").is_file():
        return f"pipx inject {environment.name} {packages}"
    if find_spec("pip") is None and _is_made_by_uv(environment):
        return f"uv pip install --python {python} {packages}"
    return f"{python} -m pip install {packages}"


def _is_made_by_uv(environment: Path) -> bool:
    settings = environment / "pyvenv.cfg"
    return settings.is_file() and b"\nuv =" in settings.read_bytes()
