"""A laboratory's own Word file as the frame of the exhibit."""

import zipfile

import docx
import pytest
from docx.enum.section import WD_SECTION
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Inches, Pt

import rfrules

DEVICE = {
    "name": "Node <1> & {{model}}",
    "model": "N-1",
    "report_number": "RF-7",
    "distance": "20 cm",
    "transmitters": [{"name": "LoRa", "frequency": "915 MHz", "power": "20 dBm", "gain": "2 dBi"}],
}


@pytest.fixture
def lab():
    template = docx.Document()
    template.styles["Heading 1"].font.name, template.styles["Heading 1"].font.size = "Arial", Pt(17)
    template.sections[0].header.paragraphs[0].text = "Example Laboratory, report {{ report_number }}"
    template.sections[0].footer.paragraphs[0].text = "Not to be copied in part"
    return template


@pytest.fixture
def fill(book, tmp_path):
    def filled(template, style="filing"):
        if template:
            template.save(tmp_path / "lab.docx")
        options = {"style": style, "template": tmp_path / "lab.docx"}
        rfrules.write_report(DEVICE, [book("fcc-1.1310")], tmp_path / "out.docx", **options)
        return docx.Document(tmp_path / "out.docx")

    return filled


def lines(document):
    return [each.text for each in document.paragraphs if each.text]


@pytest.mark.parametrize("style", ["filing", "full"])
def test_the_cover_header_footer_and_styles_are_kept_and_its_places_filled(lab, fill, style):
    cover = lab.add_paragraph("Test of {")
    cover.add_run("{na").bold = True
    cover.add_run("me}}, model {{model}}.")
    lab.add_table(1, 1).cell(0, 0).text = "{{title}}"
    lab.add_paragraph("{{exhibit}}")
    lab.add_paragraph("End of report")
    written = fill(lab, style)
    assert lines(written)[0] == "Test of Node <1> & {{model}}, model N-1."
    assert lines(written)[-1] == "End of report"
    assert any(line.endswith("Conclusion") for line in lines(written))
    assert written.tables[0].cell(0, 0).text == "RF exposure evaluation"
    assert "RF exposure evaluation" not in lines(written)
    assert "Report number" not in written.element.xml
    assert written.sections[0].header.paragraphs[0].text == "Example Laboratory, report RF-7"
    assert written.sections[0].footer.paragraphs[0].text == "Not to be copied in part"
    assert (written.styles["Heading 1"].font.name, written.styles["Heading 1"].font.size) == ("Arial", Pt(17))


def test_tables_fit_the_section_that_holds_the_exhibit(lab, fill):
    lab.sections[0].left_margin = lab.sections[0].right_margin = Inches(1)
    lab.add_paragraph("{{exhibit}}")
    lab.add_section(WD_SECTION.NEW_PAGE).left_margin = Inches(3)
    written = fill(lab)
    assert len(written.sections) == 2
    widths = [sum(column.width.inches for column in table.columns) for table in written.tables]
    assert widths == pytest.approx([6.5] * len(widths), abs=0.02)


def test_a_letterhead_without_our_styles_gets_the_whole_exhibit(lab, fill):
    for name in ("Title", "Subtitle", "Heading 1", "Heading 2", "Heading 3", "List Bullet", "Caption"):
        lab.styles[name].delete()
    written = fill(lab)
    assert lines(written)[0] == "RF exposure evaluation"
    assert any(line.startswith("• ") for line in lines(written))


def test_styles_that_are_spelt_or_meant_otherwise_are_not_doubled(lab, fill):
    lab.styles["Heading 1"].element.name_val = "Heading 1"  # as LibreOffice writes it
    lab.styles.add_style("Note", WD_STYLE_TYPE.CHARACTER)
    lab.element.body.remove(lab.element.body.sectPr)
    written = fill(lab)
    ids = [each.style_id for each in written.styles]
    assert len(ids) == len(set(ids))
    assert written.styles["Heading 1"].font.name == "Arial"


def test_a_place_that_the_device_leaves_empty_is_named(lab, fill):
    lab.add_paragraph("FCC ID: {{fcc_id}}")
    with pytest.warns(UserWarning, match="fcc_id"):
        assert lines(fill(lab))[0] == "FCC ID: "


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("{{fccid}}", "did you mean 'fcc_id'"),
        ("{{ 7 * 7 }}", "unknown place"),
        ("{% for each in rows %}", "unknown place"),
        ("See {{exhibit}}", "paragraph of its own"),
    ],
)
def test_a_place_is_a_name_and_nothing_else(lab, fill, tmp_path, words, message):
    lab.add_paragraph(words)
    with pytest.raises(rfrules.RfrulesError, match=message):
        fill(lab)
    assert not (tmp_path / "out.docx").exists()


def add_macros(template):
    part = Part(PackURI("/word/vbaProject.bin"), "application/vnd.ms-office.vbaProject", b"", template.part.package)
    template.part.relate_to(part, "http://schemas.microsoft.com/office/2006/relationships/vbaProject")


def add_linked_picture(template):
    template.sections[0].header.part.relate_to("logo.png", RELATIONSHIP_TYPE.IMAGE, is_external=True)


def add_including_field(template):
    paragraph = template.add_paragraph()
    for piece in (" INCLUDE", 'TEXT "other.docx"'):
        paragraph.add_run().element.append(parse_xml(f"<w:instrText {nsdecls('w')}>{piece}</w:instrText>"))


@pytest.mark.parametrize("add", [add_macros, add_linked_picture, add_including_field])
def test_what_could_act_in_a_readers_word_is_refused(lab, fill, add):
    add(lab)
    with pytest.raises(rfrules.RfrulesError, match="could act when the exhibit is opened"):
        fill(lab)


def test_a_dotx_serves_and_its_link_to_another_template_is_dropped(lab, fill, tmp_path):
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/attachedTemplate"
    key = lab.part._settings_part.relate_to("Letterhead.dotm", kind, is_external=True)
    lab.settings.element.append(parse_xml(f'<w:attachedTemplate {nsdecls("w", "r")} r:id="{key}"/>'))
    lab.part._content_type = lab.part.content_type.replace("document.main", "template.main")
    fill(lab)
    with zipfile.ZipFile(tmp_path / "out.docx") as package:
        assert not [name for name in package.namelist() if b"attachedTemplate" in package.read(name)]


def test_a_file_that_is_no_word_document_is_refused(fill, tmp_path):
    (tmp_path / "lab.docx").write_text("Not a document", encoding="utf-8")
    with pytest.raises(rfrules.RfrulesError, match="cannot read the template as a Word document"):
        fill(None)


def test_the_template_is_never_replaced(lab, book, tmp_path):
    lab.save(tmp_path / "lab.docx")
    with pytest.raises(rfrules.RfrulesError, match="its own input"):
        rfrules.write_report(DEVICE, [book("fcc-1.1310")], tmp_path / "lab.docx", template=tmp_path / "lab.docx")
