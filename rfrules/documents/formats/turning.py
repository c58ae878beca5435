"""Between a PDF's own coordinates and those of a page as it is looked at."""

from typing import NamedTuple

from rfrules.documents.content import Box

Rectangle = tuple[float, float, float, float]  # in the PDF: left, bottom, right, top


class View(NamedTuple):
    page: Rectangle
    quarters: int  # clockwise turns

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        x0, y0, x1, y1 = self.page
        if self.quarters == 0:
            return Box(left - x0, y1 - top, right - x0, y1 - bottom)
        if self.quarters == 1:
            return Box(bottom - y0, left - x0, top - y0, right - x0)
        if self.quarters == 2:
            return Box(x1 - right, bottom - y0, x1 - left, top - y0)
        return Box(y1 - top, x1 - right, y1 - bottom, x1 - left)

    def rectangle(self, box: Box) -> Rectangle:
        x0, y0, x1, y1 = self.page
        if self.quarters == 0:
            return box.left + x0, y1 - box.bottom, box.right + x0, y1 - box.top
        if self.quarters == 1:
            return box.top + x0, box.left + y0, box.bottom + x0, box.right + y0
        if self.quarters == 2:
            return x1 - box.right, box.top + y0, x1 - box.left, box.bottom + y0
        return x1 - box.bottom, y1 - box.right, x1 - box.top, y1 - box.left
