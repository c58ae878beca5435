"""What an exhibit is printed on: the paper, and a laboratory's logo or Word template."""

import io
from collections.abc import Callable
from pathlib import Path
from typing import Literal, NamedTuple

from rfrules.errors import Place, Problem, RfrulesError

Paper = Literal["a4", "letter"]
PAPER_MM: dict[Paper, tuple[float, float]] = {"a4": (210, 297), "letter": (215.9, 279.4)}
# Tells the user something about the file that does not stop it from being written.
Warn = Callable[[str], None]

_LARGEST_FILE = 30_000_000
_MOST_PIXELS = 25_000_000
_LOGO_BOX_MM = (55, 16)


class Logo(NamedTuple):
    content: bytes
    format: str  # png or jpeg
    width_mm: float


class Template(NamedTuple):
    file: str
    content: bytes


class Stationery(NamedTuple):
    paper: Paper = "a4"
    logo: Logo | None = None
    template: Template | None = None


def read_template(path: Path) -> Template:
    return Template(str(path), _content(path, "template"))


def read_logo(path: Path) -> Logo:
    """Drawn afresh, so that nothing but its pixels reaches the exhibit."""
    from PIL import Image, ImageOps

    stream, fix = io.BytesIO(), f"give a PNG or JPEG picture of at most {_MOST_PIXELS // 10**6} megapixels"
    try:
        with Image.open(io.BytesIO(_content(path, "logo")), formats=("PNG", "JPEG")) as picture:
            if picture.width * picture.height > _MOST_PIXELS:
                raise RfrulesError(Problem("the logo is too large", Place(str(path)), fix))
            kind = "png" if picture.format == "PNG" else "jpeg"
            upright = ImageOps.exif_transpose(picture).convert("RGBA" if kind == "png" else "RGB")
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError) as error:
        raise RfrulesError(Problem("cannot read the logo as a picture", Place(str(path)), fix)) from error
    upright.thumbnail((1400, 1400))
    upright.info.clear()
    upright.save(stream, kind, quality=92)
    widest, tallest = _LOGO_BOX_MM
    return Logo(stream.getvalue(), kind, min(widest, tallest * upright.width / upright.height))


def _content(path: Path, noun: str) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(_LARGEST_FILE + 1)
    except OSError as error:
        raise RfrulesError(Problem(f"cannot read the {noun}: {error.strerror}", Place(str(path)))) from error
    if len(content) > _LARGEST_FILE:
        raise RfrulesError(Problem(f"the {noun} is over {_LARGEST_FILE // 10**6} MB", Place(str(path))))
    return content
