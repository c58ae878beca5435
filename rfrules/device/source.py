"""The bytes of a file or of standard input, their kind, and the text in them."""

import codecs
import re
import sys
from pathlib import Path
from typing import NamedTuple

from rfrules.device.document import refuse_file
from rfrules.device.limits import MAX_FILE_BYTES, MAX_REPORT_BYTES
from rfrules.device.spelling import quoted
from rfrules.errors import DeviceError, Place, Problem
from rfrules.text import listed

STANDARD_INPUT = "<stdin>"

_FIRST_READ = 65_536  # asking for the whole limit at once would allocate it for every small file
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile("[\x00-\x06\x0e-\x19]")
_AS_WINDOWS_WRITES = {"shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030", "euc_kr": "cp949"}
# One ideograph proves nothing: the öß of a German word is one in GBK.
_EAST_ASIAN = "[\u3040-\u30ff\u4e00-\u9fff]{2}|[±μ−～〜（），：]"
_KINDS_READ = "give a YAML, JSON, CSV, TSV, xlsx, xls, ods, PDF or docx file"


def read_bytes(file: str, content: bytes | None = None) -> bytes:
    """With `content`, nothing is opened."""
    try:
        if content is None and file == STANDARD_INPUT:
            content = _read_standard_input()
        elif content is None:
            with Path(file).open("rb") as stream:
                content = stream.read(_FIRST_READ)
                if len(content) == _FIRST_READ:
                    content += stream.read(_most_bytes(content, file))
    except FileNotFoundError:
        refuse_file(file, "there is no such file", "check the name, or start one with 'rfrules init'")
    except (OSError, ValueError) as error:
        refuse_file(file, f"cannot read the file: {getattr(error, 'strerror', None) or error}")
    if len(content) > (most := _most_bytes(content, file)):
        fix = "keep one device in each file" if most == MAX_FILE_BYTES else "save only the pages with its results"
        refuse_file(file, f"the file is larger than the limit of {most // 1_000_000} MB", fix)
    return content


def is_pdf(content: bytes) -> bool:
    return content.startswith(b"%PDF") or (b"%PDF-" in content[:1024] and b"endobj" in content)


def is_document(content: bytes, file: str) -> bool:
    """Whether it is a PDF or a Word file. Raises DeviceError for one that is so only by its name."""
    suffix, is_zip = Path(file).suffix.lower(), content.startswith(_ZIP)
    if is_pdf(content) or (is_zip and (suffix == ".docx" or b"word/document.xml" in content[-100_000:])):
        return True
    if suffix == ".pdf":
        refuse_file(file, "this is not a PDF, whatever its name says", "download or export it again")
    if suffix in (".doc", ".docx") and content.startswith(_OLD_OFFICE):
        fix = "open it in Word, and save it as a PDF or a .docx file with no password"
        refuse_file(file, "this Word file is locked with a password, or in the format of Word 2003", fix)
    return False


def is_workbook(content: bytes) -> bool:
    """Of a file that is no document."""
    return content.startswith((_ZIP, _OLD_OFFICE))


def _most_bytes(start: bytes, file: str) -> int:
    return MAX_REPORT_BYTES if start.startswith(b"%PDF") or file.lower().endswith((".pdf", ".docx")) else MAX_FILE_BYTES


def _read_standard_input() -> bytes:
    if sys.stdin is None:
        return b""
    if hasattr(sys.stdin, "buffer"):
        start = sys.stdin.buffer.read(_FIRST_READ)
        return start + sys.stdin.buffer.read(_most_bytes(start, STANDARD_INPUT))
    return sys.stdin.read(MAX_FILE_BYTES + 1).encode()


class Decoded(NamedTuple):
    text: str  # with \n as its line end
    notices: list[str]
    doubt: Problem | None = None  # another encoding is likelier than the one assumed


def decode(content: bytes, file: str, encoding: str | None = None) -> Decoded:
    """A byte-order mark wins over `encoding`, so that one command can check files of several kinds."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    known = marked or (_codec(encoding) if encoding else _unmarked_utf16(content))
    notices, doubt = [], None
    text = _text(content, known or "utf-8")
    if text is None and encoding and not marked:
        refuse_file(file, f"the file is not in the encoding {quoted(encoding)}", "name another, or leave it out")
    if text is None and not known:
        text = _text(content, "cp1252")
        notices.append("The file is not UTF-8, so it was read as Windows-1252.")
        if likely := _east_asian(content):
            names = listed((name.upper() for name in likely), "or")
            fix = "pass " + listed((f"--encoding {name}" for name in likely), "or")
            doubt = Problem(f"the file is not UTF-8, and is likely {names}", Place(file), fix)
            notices.append(f"It is likely {names}: {fix}.")
    if text is None:
        unknown = "this is a binary file, or text in an unknown encoding"
        raise DeviceError(doubt or Problem(unknown, Place(file), "save it as UTF-8, or name it with --encoding"))
    if _BINARY.search(text):
        refuse_file(file, "this is a binary file, not text", _KINDS_READ)
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if text.startswith("```"):  # pasted from a chat or a wiki; the lines stay, so that places are right
        text = re.sub(r"(?m)^```\w*", "", text)
    if not text.strip():
        refuse_file(file, "the file is empty", "list the transmitters; 'rfrules init' writes an example")
    return Decoded(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), notices, doubt)


def _codec(name: str) -> str:
    try:
        b"\0\0\0\0".decode(name)
    except (LookupError, ValueError):
        fix = "use one such as gbk, shift-jis, big5, euc-kr or cp1251"
        raise DeviceError(Problem(f"{quoted(name)} is not a known encoding", Place("--encoding"), fix)) from None
    return _AS_WINDOWS_WRITES.get(codecs.lookup(name).name, name)


def _text(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeError:
        return None


def _east_asian(content: bytes) -> list[str]:
    """The encodings in which the text has words or signs of their own, and little else beyond ASCII."""
    likely = []
    for name, common in (("gbk", "gb2312"), ("shift-jis", "shift_jis")):
        text = _text(content, _codec(name)) or ""
        foreign = re.sub(r"[\x00-\x7f]", "", text)
        usual = re.sub("[\uff61-\uff9f]", "", foreign.encode(common, "ignore").decode(common))
        if re.search(_EAST_ASIAN, text) and len(usual) >= 0.8 * len(foreign):
            likely.append(name)
    return likely


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:200]
    if b"\0" not in start:
        return None
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) < len(start) / 3 or min(even, odd) > len(start) / 20:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
