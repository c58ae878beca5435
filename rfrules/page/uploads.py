"""A file that was dropped on the page: its bytes, its name, and how the user has said to read it."""

import re
from typing import Any

from rfrules.device.binding import Device
from rfrules.device.limits import MAX_REPORT_BYTES
from rfrules.page.questions import Question
from rfrules.reader import read_device

# The reader holds each kind of file to its own limit.
MAX_UPLOAD_BYTES = MAX_REPORT_BYTES


class Upload:
    def __init__(self, content: bytes, options: Question) -> None:
        self.content = content
        self.name = re.split(r"[/\\]", options.text("name"))[-1][-200:] or "file"  # a label: nothing is opened by it
        self.pages = options.text("pages") or None
        self.reading: dict[str, Any] = {
            "sheet": options.text("sheet") or None,
            "columns": options.pairs("column"),
            "settings": options.pairs("set"),
            "encoding": options.text("encoding") or None,
        }

    def read(self) -> Device:
        return read_device(self.name, content=self.content, pages=self.pages, **self.reading)
