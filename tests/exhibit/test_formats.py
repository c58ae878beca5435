"""The three files, and the command that writes them."""

import io
import json
import re
import zipfile
from html.parser import HTMLParser
from itertools import pairwise

import docx
import pypdfium2
import pytest
from PIL import Image
from pypdf import PdfReader

import rfrules
from rfrules.exhibit.stationery import Stationery
from rfrules.exhibit.writers import html, pdf, word

AWKWARD = '$x^$ #panic() <b>"q"</b> & \\ *s* ] // Ωμ'


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.links, self.words = set(), [], ""
        self.feed(content.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.words += data


def rendered(writer, document):
    return writer.render(document, Stationery(), [].append)


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def word_part(content, name):
    return zipfile.ZipFile(io.BytesIO(content)).read(name).decode()


@pytest.fixture(scope="module", params=[False, True], ids=["full", "filing"])
def document(exhibit, tmp_path_factory, request):
    """With awkward text from both the device file and the rule file."""
    rules = tmp_path_factory.mktemp("rules") / "own.rules"
    quoted = json.dumps(AWKWARD, ensure_ascii=False)
    rules.write_text(
        f"rulebook own {quoted}\nuse physics\n"
        f"limit density {quoted}\n  cite {quoted}\n  require far_field_density <= sqrt(4) * 5 W/m2\n"
        f"limit sum together {quoted}\n  cite {quoted}\n  each adds density\n  require total <= 1\n",
        encoding="utf-8",
    )
    rows = [{"name": name, "frequency": "915 MHz", "eirp": "1 mW"} for name in (AWKWARD, "无线", "W" * 90)]
    given = {"name": AWKWARD, "applicant": "Bell\x07", "distance": "20 cm", "transmitters": rows}
    return exhibit(given, rules, filing=request.param).document


def test_html_is_self_contained_with_mathml_and_text_as_text(document):
    content = rendered(html, document)
    page = Page(content)
    assert AWKWARD in page.words
    assert "Bell\\x07" in page.words
    assert {"mfrac", "msqrt", "thead"} <= page.tags
    assert ("img" in page.tags) != document.is_compact
    assert "b" not in page.tags
    assert all(link.startswith(("data:", "#")) for link in page.links)
    assert rendered(html, document) == content


def test_pdf_has_page_numbers_no_date_and_text_as_text(document):
    content = rendered(pdf, document)
    pages = pdf_pages(content)
    assert AWKWARD in pages[0]
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert PdfReader(io.BytesIO(content)).metadata.creation_date is None
    assert rendered(pdf, document) == content


def test_word_has_native_equations_repeated_headers_and_text_as_text(document):
    content = rendered(word, document)
    assert docx.Document(io.BytesIO(content)).paragraphs[1].text == AWKWARD
    body = word_part(content, "word/document.xml")
    assert {"<m:f>", "<m:rad>", "<m:sSup>", "<w:tblHeader/>"} <= set(re.findall("<[^ >]+>", body))
    assert "NUMPAGES" in word_part(content, "word/footer1.xml")
    assert "python-docx" not in word_part(content, "docProps/core.xml")


def test_a_long_table_repeats_its_header_and_loses_no_row(exhibit):
    rows = [{"name": f"Mode{number:03}", "frequency": f"{900 + number} MHz", "eirp": "1 mW"} for number in range(90)]
    given = {"name": "Many", "distance": "20 cm", "transmitters": rows, "simultaneous": "none"}
    pages = pdf_pages(rendered(pdf, exhibit(given, "fcc-1.1310").document))
    result_row = r"Mode(\d{3}) 9\d\d 1 "
    assert all("Outcome" in page for page in pages if re.search(result_row, page))
    assert [int(number) for page in pages for number in re.findall(result_row, page)] == list(range(90))


@pytest.mark.parametrize(("name", "code"), [("gateway", 0), ("wearable", 1)])
def test_the_file_is_written_whatever_the_verdict(cli, examples, tmp_path, name, code):
    finished = cli("report", "-r", "rss102-i6", examples / f"{name}.yaml", "-o", tmp_path / "out.HTML")
    assert finished.code == code
    assert [path.name for path in tmp_path.iterdir()] == ["out.HTML"]
    assert ("Not cleared" in Page((tmp_path / "out.HTML").read_bytes()).words) == bool(code)


def test_the_input_is_never_replaced(cli, examples, tmp_path):
    original = (examples / "gateway.yaml").read_bytes()
    (tmp_path / "device.yaml").write_bytes(original)
    (tmp_path / "link.html").symlink_to(tmp_path / "device.yaml")
    finished = cli("report", "-r", "rss102-i6", tmp_path / "device.yaml", "-o", tmp_path / "link.html")
    assert (finished.code, (tmp_path / "device.yaml").read_bytes()) == (2, original)
    assert "its own input" in finished.err


@pytest.mark.parametrize(("output", "message"), [("out.txt", ".pdf, .docx or .html"), ("no/out.html", "cannot write")])
def test_a_bad_output_path_is_refused(cli, examples, tmp_path, output, message):
    finished = cli("report", "-r", "fcc-1.1310", examples / "wearable.yaml", "-o", tmp_path / output)
    assert finished.code == 2
    assert message in finished.err
    assert not list(tmp_path.iterdir())


def test_a_bad_device_leaves_an_earlier_exhibit_alone(cli, tmp_path):
    (tmp_path / "out.pdf").write_bytes(b"earlier")
    bad = "name: X\ntransmitters:\n  - {name: A, frequency: 915 MHz, power: 20}\n"
    assert cli("report", "-r", "fcc-1.1310", "-", "-o", tmp_path / "out.pdf", stdin=bad).code == 2
    assert (tmp_path / "out.pdf").read_bytes() == b"earlier"


def test_a_missing_extra_names_the_install_command(cli, examples, tmp_path, monkeypatch):
    monkeypatch.setattr("rfrules.extras.find_spec", lambda module: None)
    finished = cli("report", "-r", "fcc-1.1310", examples / "gateway.yaml", "-o", tmp_path / "out.pdf")
    assert finished.code == 2
    assert "pip install" in finished.err


def test_a_file_that_another_program_holds_open_says_to_close_it(cli, examples, tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    (tmp_path / "out.docx").write_bytes(b"earlier")
    monkeypatch.setattr("pathlib.Path.replace", refuse)
    finished = cli(
        "report", "-r", "fcc-1.1310", examples / "wearable.yaml", "--style=filing", "-o", tmp_path / "out.docx"
    )
    assert (finished.code, (tmp_path / "out.docx").read_bytes()) == (2, b"earlier")
    assert "open in Word" in finished.err


@pytest.mark.parametrize("filing", [False, True])
def test_no_heading_level_is_skipped(exhibit, tmp_path, filing):
    table = tmp_path / "radios.csv"
    table.write_text("Name,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)\nBLE,2402,0,0,20\n", encoding="utf-8")
    content = rendered(html, exhibit(table, "rss102-i6", filing=filing).document).decode()
    levels = list(map(int, re.findall(r"<h(\d)", content)))
    assert "data was read" in content
    assert max(later - earlier for earlier, later in pairwise(levels)) == 1


def small_device(**identification):
    return {
        **identification,
        "distance": "20 cm",
        "transmitters": [{"name": "A", "frequency": "915 MHz", "eirp": "1 W"}],
    }


def test_a_search_finds_a_long_fcc_id(exhibit):
    fcc_id = "2ABCD-GATEWAY5LORAX"
    document = exhibit(small_device(fcc_id=fcc_id), "fcc-1.1310", filing=True).document
    page = pypdfium2.PdfDocument(rendered(pdf, document))[0].get_textpage().get_text_range()
    assert page.count(fcc_id) == 2  # at its head and its foot


def test_a_character_that_no_font_has_is_named(book, tmp_path):
    with pytest.warns(UserWarning, match=r"has \S+ \(U\+50000\), so the PDF"):
        given = small_device(name="Ωμ é \U00050000")
        rfrules.write_report(given, [book("fcc-1.1310")], tmp_path / "out.pdf", style="filing")


@pytest.mark.parametrize(("paper", "inches"), [("a4", (8.27, 11.69)), ("letter", (8.5, 11))])
def test_the_paper_and_the_logo_reach_every_format(book, tmp_path, paper, inches):
    Image.new("RGB", (300, 100), "navy").save(tmp_path / "logo.jpg")
    for ending in ("pdf", "docx", "html"):
        options = {"style": "filing", "paper": paper, "logo": tmp_path / "logo.jpg"}
        rfrules.write_report(small_device(), [book("fcc-1.1310")], tmp_path / f"out.{ending}", **options)
    page = PdfReader(tmp_path / "out.pdf").pages[0]
    assert (page.mediabox.width / 72, page.mediabox.height / 72) == pytest.approx(inches, abs=0.01)
    assert [each.image.size for each in page.images] == [(300, 100)]
    written = docx.Document(tmp_path / "out.docx")
    section = written.sections[0]
    assert (section.page_width.inches, section.page_height.inches) == pytest.approx(inches, abs=0.01)
    assert len(written.inline_shapes) == 1
    content = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert f"size: {paper}" in content
    assert 'src="data:image/jpeg;base64,' in content


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--logo", "absent.png"], "cannot read the logo"),
        (["--logo", __file__], "give a PNG or JPEG"),
        (["--template", "lab.docx"], "only for a Word document"),
        (["--by", "mep"], "did you mean 'mpe'"),
    ],
)
def test_a_bad_option_is_refused(cli, examples, tmp_path, options, message):
    finished = cli("report", "-r", "fcc-1.1310", examples / "gateway.yaml", "-o", tmp_path / "out.pdf", *options)
    assert (finished.code, list(tmp_path.iterdir())) == (2, [])
    assert message in finished.err
