"""Writes one made-up report in each format that rfrules reads.

A report is a list of paragraphs and tables. A table is a list of rows of cells, in which LEFT and UP continue a merged
cell.
"""

import io
import itertools
import json
import re

LEFT, UP, BREAK = "<", "^", "\f"
FORMATS = ("ruled.pdf", "bare.pdf", "docx", "md", "txt")


def table(text):
    """From lines of cells between bars."""
    return [[cell.strip() for cell in line.split("|")] for line in text.strip("\n").splitlines() if line.strip()]


def spans(rows):
    """Each cell's row, column, text, height and width."""
    for r, row in enumerate(rows):
        for c, text in enumerate(row):
            if text not in (LEFT, UP):
                height = next(n for n in range(1, 99) if r + n == len(rows) or rows[r + n][c] != UP)
                width = next(n for n in range(1, 99) if c + n == len(row) or row[c + n] != LEFT)
                yield r, c, text, height, width


def pdf(blocks, stroke="0.5pt", page="flipped: true"):
    import typst

    source = [f"#set page(margin: 1.5cm, {page})", "#set text(size: 9pt, hyphenate: false)"]
    for block in blocks:
        if isinstance(block, str):
            source.append("#pagebreak()" if block == BREAK else f"#par({json.dumps(block, ensure_ascii=False)})")
            continue
        cells = ", ".join(
            f"table.cell(rowspan: {height}, colspan: {width}, {json.dumps(text, ensure_ascii=False)})"
            for _, _, text, height, width in spans(block)
        )
        look = f"columns: (1fr,) * {len(block[0])}, align: center + horizon, stroke: {stroke}"
        source.append(f"#table({look}, {cells})")
    return typst.compile("\n".join(source).encode(), ignore_system_fonts=True)


def word(blocks):
    import docx

    document = docx.Document()
    for block in blocks:
        if block == BREAK:
            document.add_page_break()
        elif isinstance(block, str):
            document.add_paragraph(block)
        else:
            made = document.add_table(len(block), len(block[0]), style="Table Grid")
            cells = [row.cells for row in made.rows]
            for r, c, text, height, width in spans(block):
                cell = cells[r][c].merge(cells[r + height - 1][c + width - 1]) if height * width > 1 else cells[r][c]
                cell.text = text
    saved = io.BytesIO()
    document.save(saved)
    return saved.getvalue()


def text(blocks, is_markdown=False):
    parts = []
    for block in blocks:
        if isinstance(block, str):
            parts.append(block)
            continue
        rows = [["" if cell in (LEFT, UP) else cell for cell in row] for row in block]
        lines = [f"| {' | '.join(row)} |" if is_markdown else "\t".join(row) for row in rows]
        parts.append("\n".join([lines[0], *["|---" * len(rows[0]) + "|"] * is_markdown, *lines[1:]]))
    return "\n\n".join(parts).encode()


def write(folder, blocks, kind="txt"):
    writers = {
        "ruled.pdf": pdf,
        "bare.pdf": lambda blocks: pdf(blocks, "none"),
        "docx": word,
        "md": lambda blocks: text(blocks, True),
        "txt": text,
    }
    path = folder / f"report.{kind}"
    path.write_bytes(writers[kind](blocks))
    return path


def printed_results(blocks):
    """The numbers that stand in «»."""
    texts = [text for block in blocks for text in ([block] if isinstance(block, str) else itertools.chain(*block))]
    return [_number(result) for text in texts for result in re.findall("«(.*?)»", text)]


def as_printed(blocks, wrong=None, factor=1.0):
    """Without the «». The result with the index `wrong` is off by a factor."""
    indexes = itertools.count()

    def result(found):
        if next(indexes) != wrong:
            return found[1]
        places = len(re.sub(r"^[^.,]*.?|%", "", found[1]))
        return f"{_number(found[1]) * factor:.{places}f}".replace(".", "," if "," in found[1] else ".") + "%" * (
            "%" in found[1]
        )

    def plain(text):
        return re.sub("«(.*?)»", result, text)

    return [plain(block) if isinstance(block, str) else [list(map(plain, row)) for row in block] for block in blocks]


def _number(text):
    return float(text.rstrip("%").replace(",", "."))
