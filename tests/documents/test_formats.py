"""What each format does to a table, and files that cannot be read."""

# A row of a table stays on one line.
# ruff: noqa: E501

import io
import json
import zipfile

import docx
import pypdf
import pytest
import typst
from report_files import BREAK, pdf, table, word
from report_layouts import FCC, density

import rfrules
from rfrules.device.limits import MAX_REPORT_BYTES
from rfrules.documents import sizes

HEADER = "Mode | Frequency (MHz) | Power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm²) | Limit (mW/cm²)\n"
ROWS = "A | 2412 | 17 | 3 | 20 | 0.0199 | 1.0\nB | 2437 | 20 | 3 | 20 | 0.0397 | 1.0\nC | 915 | 24 | 6 | 20 | 0.0500 | 0.61"
REPORT = [FCC, table(HEADER + ROWS)]
VERDICTS = ["agrees"] * 4 + ["differs", "agrees"]


def audit(content, name="report.pdf", **options):
    return rfrules.audit(rfrules.load_device(name, content=content, **options))


def verdicts(content, name="report.pdf"):
    return [each["finding"] for each in audit(content, name)]


def rewritten(content, change):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(content))
    change(writer)
    writer.write(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(
    "stroke", ["(y: 0.5pt, x: none)", "(x: 0.5pt, y: none)", "(x, y) => (top: 1pt, left: if x > 0 { 1pt })"]
)
def test_a_table_with_only_some_of_its_lines(stroke):
    assert verdicts(pdf(REPORT, stroke)) == VERDICTS


def test_a_frame_around_the_page_and_a_watermark_are_no_part_of_a_table():
    page = "flipped: true, background: rect(width: 95%, height: 95%), foreground: move(dy: -7cm, rotate(30deg)[12.5 DRAFT])"
    assert verdicts(pdf(REPORT, page=page)) == VERDICTS


@pytest.mark.parametrize("stroke", ["0.5pt", "none"])
def test_a_table_runs_over_pages_under_a_letterhead(stroke):
    rows = "\n".join(
        f"Channel {n} | {2400 + n} | {10 + n / 4} | 2 | 20 | {density(12 + n / 4):.5f} | 1.0" for n in range(40)
    )
    page = 'flipped: true, height: 20cm, width: 12cm, header: [Example Laboratory, report 12], numbering: "1 of 1"'
    findings = audit(pdf([FCC, table(HEADER + rows)], stroke, page))
    assert [each["finding"] for each in findings] == ["agrees"] * 80
    assert {each["page"] for each in findings} == {1, 2, 3}


@pytest.mark.parametrize("kind", ["ruled.pdf", "docx", "txt"])
def test_pages_are_counted_and_can_be_chosen(audited, kind):
    blocks = [FCC, BREAK, table(HEADER + ROWS), "Second antenna:", table(HEADER + ROWS), BREAK, table(HEADER + ROWS)]
    wrong = [each for each in audited(blocks, kind) if each["finding"] == "differs"]
    assert [(each["page"], each["table"], each["row"]) for each in wrong] == [(2, 1, 3), (2, 2, 3), (3, 1, 3)]
    assert {each["page"] for each in audited(blocks, kind, pages="1,3-")} == {3}


def test_raised_footnotes_are_no_digits():
    cells = "[Mode], [EIRP#super[1] (dBm)], [Density at 20 cm (mW/cm#super[2])], [A], [20#super[2]], [0.0199#super[3]]"
    (found,) = audit(typst.compile(f"{FCC}\n#table(columns: 3, {cells})".encode()))
    assert (found["printed"], found["finding"]) == ("0.0199 mW/cm2", "agrees")


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-256"])
def test_a_pdf_that_is_encrypted_with_an_empty_password_is_read_and_marked(cli, tmp_path, algorithm):
    path = tmp_path / "report.pdf"
    path.write_bytes(rewritten(pdf(REPORT), lambda writer: writer.encrypt("", "owner", algorithm=algorithm)))
    assert cli("audit", path, "-o", tmp_path / "marked.pdf").code == 1
    assert len(pypdf.PdfReader(tmp_path / "marked.pdf").pages[0].annotations) == 2


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_the_marked_copy_rings_the_figure_however_the_page_is_turned(cli, tmp_path, degrees):
    import pypdfium2

    original = rewritten(pdf(REPORT), lambda writer: writer.pages[0].rotate(degrees))
    (tmp_path / "report.pdf").write_bytes(original)
    done = cli("audit", tmp_path / "report.pdf", "-o", tmp_path / "marked.pdf")
    assert (done.code, "1 figure marked" in done.err, (tmp_path / "report.pdf").read_bytes()) == (1, True, original)
    page = pypdf.PdfReader(tmp_path / "marked.pdf").pages[0]
    note, ring = (each.get_object() for each in page.annotations)
    assert "exactly 0.19894 mW/cm2" in note["/Contents"]
    assert "antenna gain left out" in note["/Contents"]
    text = pypdfium2.PdfDocument(original)[0].get_textpage()
    assert "0.0500" in text.get_text_bounded(*map(float, ring["/Rect"]))
    assert max(ring["/Rect"][2] - ring["/Rect"][0], ring["/Rect"][3] - ring["/Rect"][1]) < 45
    assert text.get_text_bounded(*map(float, note["/Rect"])) == ""
    left, bottom, right, top = note["/Rect"]
    assert page.cropbox.left <= left < right <= page.cropbox.right
    assert page.cropbox.bottom <= bottom < top <= page.cropbox.top


def test_the_marked_copy_never_replaces_the_report(cli, saved, tmp_path):
    path = saved(REPORT, "ruled.pdf")
    before = path.read_bytes()
    (tmp_path / "link.pdf").symlink_to(path)
    for output in (path, tmp_path / "link.pdf"):
        assert "never changed" in cli("audit", path, "-o", output).err
    assert path.read_bytes() == before
    assert "copy of a PDF" in cli("audit", saved(REPORT, "docx"), "-o", tmp_path / "marked.pdf").err


def test_a_page_with_no_text_is_named(cli, tmp_path):
    (tmp_path / "part.pdf").write_bytes(rewritten(pdf(REPORT), lambda writer: writer.add_blank_page()))
    notices = json.loads(cli("audit", tmp_path / "part.pdf", "--format", "json").out)["notices"]
    assert any(text.startswith("Page 2 has no text") for text in notices)
    done = cli("audit", tmp_path / "part.pdf", "--pages", "2")
    assert (done.code, "no page has text" in done.err) == (2, True)


def bomb():
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", b" " * (sizes.MAX_UNPACKED_TEXT_BYTES + 1))
    return saved.getvalue()


@pytest.mark.parametrize(
    ("name", "make", "message"),
    [
        ("a.pdf", lambda: rewritten(pdf(REPORT), lambda writer: writer.encrypt("secret")), "locked with a password"),
        ("a.pdf", lambda: pdf(REPORT)[:3000], "damaged or cut short"),
        ("a.pdf", lambda: b"<html>Please sign in</html>", "is not a PDF"),
        (
            "a.pdf",
            lambda: rewritten(pdf(REPORT), lambda w: [w.add_blank_page() for _ in range(1000)]),
            "limit of 1,000",
        ),
        ("a.pdf", lambda: b"%PDF-1.7" + bytes(MAX_REPORT_BYTES), "limit of 100 MB"),
        ("a.docx", lambda: word(REPORT)[:9000], "damaged or cut short"),
        ("a.docx", lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "save it as"),
        ("a.docx", bomb, "unpacks to more than the limit"),
        ("a.txt", lambda: b"exposure " * (sizes.MAX_CHARACTERS // 8), "limit of 3,000,000 characters"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(name, make, message):
    with pytest.raises(rfrules.DeviceError, match=message):
        audit(make(), name)


def test_word_text_that_nobody_sees_is_not_read():
    document = docx.Document(io.BytesIO(word(REPORT)))
    paragraph = document.tables[0].cell(1, 2).paragraphs[0]
    paragraph.add_run("1").font.superscript = True
    paragraph.add_run("99").font.strike = True
    paragraph.add_run("5").font.hidden = True
    document.save(saved := io.BytesIO())
    assert verdicts(saved.getvalue(), "report.docx") == VERDICTS


@pytest.mark.parametrize(
    "text",
    [
        """
                     Frequency     Power    Gain     Distance    Power density    Limit
           Mode        (MHz)       (dBm)    (dBi)      (cm)        (mW/cm2)      (mW/cm2)
           A           2412         17        3         20          0.0199          1.0
           B           2437         20        3         20          0.0397          1.0
           C            915         24        6         20          0.0500          0.61
        """,
        "Mode\nFrequency\n(MHz)\nPower\n(dBm)\nGain (dBi) Distance\n(cm)\nPower density\n(mW/cm2)\nLimit\n(mW/cm2)\n"
        + ROWS.replace(" |", ""),
        "<table>\n"
        + "".join(f"<tr><td>{line.replace(' | ', '</td><td>')}</td></tr>\n" for line in (HEADER + ROWS).splitlines())
        + "</table>",
    ],
    ids=["aligned", "copied from a viewer", "html"],
)
def test_tables_in_text(text):
    findings = audit(f"{FCC}\n\n{text}".encode(), "report.txt")
    assert [each["finding"] for each in findings] == VERDICTS
    assert "0.0500" in f"{FCC}\n\n{text}".splitlines()[findings[4]["line"] - 1]


def test_numbers_and_words_that_a_narrow_column_breaks_are_put_together():
    header = ["Mode", r"EIRP \ (dB \ m)", r"Dista \ nce \ (cm)", r"Densit \ y \ (mW/c \ m2)", r"Limi \ t"]
    rows = ["A", "20", "20", r"0.0198 \ 9", "1.0", "B", "-30", "20", r"1.99E- \ 07", "1.0"]
    cells = ", ".join(f"[{text}]" for text in [*header, *rows])
    findings = audit(typst.compile(f"{FCC}\n#table(columns: (45pt,) * 5, {cells})".encode()))
    values = [(each["printed"], each["finding"]) for each in findings if each["field"] == "value"]
    assert values == [("0.01989 mW/cm2", "agrees"), ("1.99e-07 mW/cm2", "agrees")]


def test_a_number_that_cannot_be_put_together_raises_no_alarm():
    rows = table(HEADER + ROWS.replace("0.0500", "0.19 89"))
    assert "differs" not in verdicts(word([FCC, rows]), "report.docx")


def test_rows_whose_header_cannot_be_made_out_are_counted(cli, saved):
    loose = ["Powers in dBm, gains and densities", "D 17.5 3.1 0.0229", "E 18.5 3.1 0.0288"]
    done = cli("audit", saved([*REPORT, *loose]))
    assert "for want of a header that could be made out: 2 rows of figures on page 1." in done.words
