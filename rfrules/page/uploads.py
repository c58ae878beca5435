"""A file that was dropped on the page: its bytes, its name, and how the user has said to read it."""

import re
from dataclasses import dataclass

from rfrules.device.binding import Device
from rfrules.device.limits import MAX_REPORT_BYTES
from rfrules.page.questions import Question
from rfrules.reader import read_device

# The reader holds each kind of file to its own limit.
MAX_UPLOAD_BYTES = MAX_REPORT_BYTES


@dataclass(frozen=True)
class Upload:
    name: str  # only a label: nothing is opened by it
    content: bytes
    sheet: str | None
    columns: dict[str, str]
    settings: dict[str, str]
    encoding: str | None
    pages: str | None

    @staticmethod
    def of(content: bytes, options: Question) -> "Upload":
        name = re.split(r"[/\\]", options.text("name"))[-1][-200:] or "file"
        chosen = options.text("sheet") or None, options.pairs("column"), options.pairs("set")
        return Upload(name, content, *chosen, options.text("encoding") or None, options.text("pages") or None)

    def read(self) -> Device:
        return read_device(
            self.name,
            content=self.content,
            sheet=self.sheet,
            columns=self.columns,
            settings=self.settings,
            encoding=self.encoding,
            pages=self.pages,
        )
