"""The page in a real browser, used as an engineer would."""

import io
import json
import re
from urllib.parse import urlsplit

import openpyxl
import pytest
from page_user import User
from playwright.sync_api import expect
from pypdf import PdfReader

import rfrules

FCC = "fcc-1.1310"


def workbook(**sheets):
    book, content = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def test_from_a_dropped_workbook_to_the_exhibit(user, cli, tmp_path):
    assert user.barriers() == []
    header = ["Name", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Test distance (m)"]
    user.drop("Hub.xlsx", workbook(RF=[header, ["Wi-Fi", 2450, 27, 3, 3], ["LoRa", 900, 20, 0, 3]]))
    expect(user.dialog).to_contain_text("may be the separation from a person")
    expect(user.dialog).not_to_contain_text("--")
    expect(user.dialog.get_by_role("button", name="Open")).to_be_disabled()
    assert user.barriers() == []
    user.dialog.get_by_label("What column E holds").select_option(label="Leave out")
    user.dialog.get_by_role("button", name="Open").click()

    user.tick_only(FCC, "rss102-i6")
    expect(user.verdict).to_contain_text("Incomplete")
    user.click("Enter distance")
    user.keys("20")
    expect(user.verdict).to_contain_text("Cleared under both rulebooks")
    # 1000 mW at 20 cm is 0.19894 mW/cm2, against 1; 100 mW is 0.019894, against 900/1500.
    user.click("Wi-Fi under 47 CFR §1.1310: Compliant, margin +7.0 dB")
    expect(user.dialog.locator("math", has_text="0.198944").first).to_be_visible()
    expect(user.dialog).to_contain_text("OET Bulletin 65")
    assert user.barriers() == []
    user.keys("<Escape>")
    user.click("Whole device under 47 CFR")
    expect(user.page.locator(".sum").first).to_contain_text("0.2321 of 1")
    expect(user.page.locator(".plots:not(.outdated) .point")).to_have_count(2)
    assert user.barriers() == []

    user.click("Exhibit…")
    user.dialog.get_by_label("FCC ID").fill("2ABCD-HUB1")
    assert user.barriers() == []
    exhibit = user.download("Download the exhibit", tmp_path)
    text = " ".join(page.extract_text() for page in PdfReader(exhibit).pages)
    assert exhibit.name == "Hub-exhibit.pdf" and "2ABCD-HUB1" in text and "0.1989" in text
    user.dialog.get_by_label("Full record").check()
    user.dialog.get_by_label("Letter").check()
    filing_pages = len(PdfReader(exhibit).pages)
    full = PdfReader(user.download("Download the exhibit", tmp_path)).pages
    assert len(full) > filing_pages and full[0].mediabox.width == 8.5 * 72
    for words, start in (("Word", b"PK"), ("HTML", b"<!DOCTYPE html>")):
        user.dialog.get_by_label(words).check()
        assert user.download("Download the exhibit", tmp_path).read_bytes().startswith(start)
    assert "§" in user.download("Results for Excel", tmp_path).read_text("utf-8-sig")
    user.keys("<Escape>")

    done = cli("check", "-r", FCC, user.download("Save device file", tmp_path))
    assert done.code == 0 and "0.2321" in done.out


def test_a_verdict_on_a_report_s_table_says_that_the_text_was_not_read(user):
    rows = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)\nA,2437,20,2,20"
    user.drop("report.txt", f"RF exposure. Page 1 of 3\n{rows}".encode())
    user.click("Start a device from it")
    user.tick_only(FCC)
    expect(user.page.locator("#problems")).to_contain_text("This rests on the table alone")
    user.page.reload()
    expect(user.page.locator("#problems")).to_contain_text("This rests on the table alone")


def test_a_dropped_report_shows_each_finding_beside_its_page(user, examples, tmp_path):
    user.drop("report.pdf", (examples / "lab-report.pdf").read_bytes())
    user.click("Wi-Fi · Power density")
    expect(user.page.locator(".finding[aria-current]")).to_contain_text("antenna gain left out")
    expect(user.page.locator(".paper .mark.not_compliant")).to_have_count(3)
    expect(user.page.locator(".mark[aria-current]")).to_be_in_viewport()
    user.page.get_by_text("Settings", exact=True).click()
    assert user.barriers() == []
    assert PdfReader(user.download("Download a marked copy", tmp_path)).pages[0]["/Annots"]

    user.page.get_by_label("Pages").fill("7")
    user.click("Audit again")
    user.page.get_by_text("Nothing could be checked").wait_for()
    user.page.reload()
    expect(user.page.get_by_label("Pages")).to_have_value("7")
    user.click("Reset")
    user.page.get_by_text("3 figures are wrong").wait_for()
    user.click("Start a device from it")
    expect(user.column("name")).to_have_text(["LoRa", "LTE B12", "Wi-Fi", "BLE", ""])
    expect(user.page.get_by_label("Distance", exact=True)).to_have_value("20 cm")
    user.click("Add a column")
    user.keys("least separation", "<Enter>", "30", "<Enter>")
    expect(user.page.locator("#conditions")).to_contain_text("Not for 1 row with a value of its own")


def test_the_printed_figures_of_a_device_file_are_audited(user, root):
    user.drop("filing.yaml", (root / "tests/promises/format-1.yaml").read_bytes())
    user.click("Audit the printed figures")
    expect(user.page.locator("#audit")).to_contain_text("Of 4 printed figures")
    user.click("Back to the device")
    user.wait_for_answer()


def test_typing_a_device_with_the_keyboard(user):
    user.click("Start with an empty table")
    user.keys("LoRa", "<Tab>", "<Tab>", "902-928", "<Tab>", "100 mW", "<Tab>", "<Tab>", "2, 3", "<Enter>")
    user.keys("<ArrowRight>", "<ArrowRight>", "2450", "<ArrowRight>", "20", "<ArrowUp>", "7", "<Escape>")
    expect(user.column("name")).to_have_text(["LoRa", "Transmitter 2", ""])
    expect(user.column("frequency")).to_have_text(["902-928 MHz", "2450 MHz", ""])
    expect(user.column("power")).to_have_text(["100 mW", "20 dBm", ""])
    expect(user.cell(1, "gain")).to_have_text("2 dBi, 3 dBi")
    user.keys("<Shift+ArrowDown>", "<Delete>")
    expect(user.column("power")).to_have_text(["", "", ""])
    user.keys("<ControlOrMeta+z>", "<ControlOrMeta+z>")
    expect(user.column("power")).to_have_text(["100 mW", "", ""])
    user.keys("<ControlOrMeta+y>")
    expect(user.cell(2, "power")).to_have_text("20 dBm")

    user.click("Add a column")
    user.keys("duty", "<Enter>", "0.5", "<Enter>")
    expect(user.cell(2, "duty_cycle")).to_have_text("50 %")


def test_pasting_from_a_spreadsheet(user):
    user.paste("Name\tFrequency (GHz)\tEIRP (mW)\tDistance (cm)\r\nA\t2.45\t100\t20\r\n")
    expect(user.column("eirp")).to_have_text(["100 mW", ""])
    user.cell(2, "name").click()
    user.paste("B\t\t5.8\r\nC\t\t0.9\r\n")
    expect(user.column("frequency")).to_have_text(["2.45 GHz", "5.8 GHz", "0.9 GHz", ""])
    user.paste("Name\tEIRP (dBm)\tFrequency (MHz)\nA\t3\t868\n")
    expect(user.column("name")).to_have_text(["A", "B", "C", "A (2)", ""])
    user.paste("\t".join("x" * 20))
    expect(user.page.get_by_role("alert")).to_contain_text("Nothing was pasted")


def test_rows_pasted_without_headers_get_their_meanings_from_the_user(user):
    user.paste("LoRa\t915\t20\t2\nBLE\t2440\t8\t1\n")
    for letter, meaning in zip("ABCD", ["Name", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)"], strict=True):
        with user.page.expect_response("**/api/open?*"):
            user.dialog.get_by_label(f"What column {letter} holds").select_option(label=meaning)
        expect(user.dialog.locator("[aria-busy]")).to_have_count(0)
    user.dialog.get_by_role("button", name="Open").click()
    expect(user.column("gain")).to_have_text(["2 dBi", "1 dBi", ""])


def test_any_of_several_sheets_can_be_chosen(user):
    header = ["Name", "Frequency (MHz)", "EIRP (dBm)"]
    user.drop("two.xlsx", workbook(A=[header, ["Old", 915, 20]], B=[header, ["New", 915, 23]]))
    user.click("Read this sheet: B")
    user.dialog.get_by_role("button", name="Open").click()
    expect(user.column("name")).to_have_text(["New", ""])


def test_an_error_shows_at_its_cell_and_takes_the_verdict_away(user):
    user.open_example("Five-radio gateway", FCC)
    user.cell(1, "name").click()
    user.keys("<Shift+End>", "<Delete>")
    user.enter(3, "gain", "6 dB")
    expect(user.page.locator("#grid [aria-invalid=true]")).to_have_text(["6 dB"])
    expect(user.cell(3, "gain")).to_have_accessible_description(re.compile("Use dBi, dBd"))
    expect(user.verdict).to_contain_text("No verdict")
    expect(user.page.locator("#findings")).to_have_attribute("inert", "")
    expect(user.page.get_by_role("button", name="Exhibit…")).to_be_disabled()
    assert user.barriers() == []


def test_an_answer_to_older_inputs_is_never_shown_as_current(user):
    user.open_example("Five-radio gateway", FCC)
    held = []
    user.page.route("**/api/check", lambda route: held.append(route))
    with user.page.expect_request("**/api/check"):
        user.enter(2, "power", "1")
    user.enter(2, "power", "50")
    with user.page.expect_request(lambda request: "50 dBm" in (request.post_data or "")):
        held.pop().continue_()
    expect(user.verdict).to_contain_text("Checking")
    expect(user.page.locator("#findings")).to_have_class("outdated")
    held.pop().continue_()
    expect(user.verdict).to_contain_text("Not compliant")


def test_a_row_that_is_not_cleared_says_what_would_clear_it(user):
    user.open_example("Fitness band", "rss102-i6")
    expect(user.page.locator("#detail .card").first).to_contain_text("SAR")
    expect(user.page.get_by_role("button", name="Apply: Distance")).to_be_visible()
    expect(user.page.locator(".plots:not(.outdated)")).to_be_visible()
    assert user.barriers() == []
    user.click("Apply: Power")
    expect(user.verdict).to_contain_text("Exempt under RSS-102 Issue 6")


def test_a_measurement_is_not_carried_closer_in_silence(user):
    user.open_example("Handheld terminal", "kdb447498-d01")
    user.page.get_by_label("Distance", exact=True).fill("5")
    expect(user.page.locator("#problems")).to_contain_text("were entered with distance 10 mm")
    expect(user.verdict).to_contain_text("only if the measurements still hold")
    user.click("They were measured with the new values")
    expect(user.verdict).to_contain_text("Compliant under")


def test_each_position_has_its_bar_and_each_pair_its_derivation(user):
    user.open_example("Mobile hotspot", "kdb447498-d01")
    expect(user.page.locator(".sum").first).to_contain_text("back")
    user.page.locator(".sum").first.click()
    expect(user.dialog.get_by_text("Position: ").first).to_be_visible()
    expect(user.dialog.locator("h3 ~ .steps math").first).to_be_visible()
    assert user.barriers() == []


def test_combinations_follow_their_rows(user, tmp_path, book):
    user.open_example("Five-radio gateway", FCC)
    user.enter(5, "name", "Cellular")
    user.enter(2, "radio", "combo")
    user.enter(4, "radio", "combo")
    user.page.get_by_role("group", name="Combination 2").get_by_label("LoRa").uncheck()
    user.enter(6, "name", "New")
    saved = rfrules.load_device(user.download("Save device file", tmp_path))
    assert [each.members for each in book(FCC).check(saved).combinations] == [
        ("LoRa", "combo", "Cellular", "New"),
        ("BT", "5 GHz Wi-Fi", "Cellular", "New"),
    ]


def test_a_rulebook_of_one_s_own_brings_its_field(user):
    user.open_example("LoRa and Wi-Fi node", "house")
    expect(user.column("radome_factor")).to_have_count(0)
    user.click("Enter radome factor")
    expect(user.page.locator("#grid-help")).to_contain_text("How much the radome concentrates the beam")
    user.keys("<Shift+ArrowDown>", "<Shift+ArrowDown>")
    user.paste("1")
    user.page.get_by_label("None").check()
    expect(user.verdict).to_contain_text("Exempt under House rules")
    user.page.locator(f'#rulebooks [data-key="{FCC}"]').check()
    user.page.locator('#rulebooks [data-key="house"]').uncheck()
    expect(user.page.locator("#problems")).to_contain_text("Only House rules has this input")
    user.click("Remove the column Radome factor")
    expect(user.verdict).to_contain_text("Compliant under")


def test_a_file_dropped_in_the_middle_of_an_edit_replaces_nothing(user, examples):
    user.open_example("Five-radio gateway", FCC)
    user.cell(2, "power").click()
    user.keys("13")
    user.drop("tag.yaml", (examples / "uwb-tag.yaml").read_bytes())
    expect(user.cell(3, "name")).to_have_text("BLE")
    expect(user.page.locator("#grid input")).to_have_count(0)
    user.click("Home")
    user.page.locator("#recent").get_by_text("Five-radio gateway").click()
    expect(user.cell(2, "power")).to_have_text("13 dBm")


def test_text_stays_text(user):
    markup = "<img src=x onerror=alert(1)><b>"
    rows = [{"name": markup + end, "frequency": "2450 MHz", "eirp": "9 W", "constructor": ""} for end in "12"]
    user.drop(f"{markup}.json", json.dumps({"name": markup, "distance": "20 cm", "transmitters": rows}).encode())
    user.tick_only(FCC)
    expect(user.page.locator(".plot .label").first).to_contain_text("<img")
    user.page.locator(".sum").first.click()
    expect(user.dialog.get_by_role("button", name=f"{markup}1").first).to_be_visible()
    expect(user.page.locator('img[src="x"]')).to_have_count(0)


def test_neither_a_reload_nor_a_stopped_server_loses_work(context, serving, cli, tmp_path):
    with serving() as address:
        user = User(context, address)
        user.open_example("Five-radio gateway", FCC)
        user.cell(2, "power").click()
        user.keys("13")
        user.page.reload()
        expect(user.cell(2, "power")).to_have_text("13 dBm")
        user.wait_for_answer()
    user.enter(2, "power", "50")
    expect(user.verdict).to_contain_text("rfrules has stopped")
    assert cli("check", "-r", FCC, user.download("Save device file", tmp_path)).out.startswith("NOT COMPLIANT")
    with serving(urlsplit(address).port) as address:
        again = User(context, address)
        expect(again.cell(2, "power")).to_have_text("50 dBm")
        expect(again.verdict).to_contain_text("Not compliant")


def test_work_that_an_earlier_release_kept_still_opens(user, root):
    kept = json.loads((root / "tests/promises/page-storage-1.json").read_text("utf-8"))
    user.page.evaluate(
        "kept => Object.entries(kept).forEach(([k, v]) => localStorage.setItem(k, JSON.stringify(v)))", kept
    )
    user.click("Home")
    user.click("Kept device")
    expect(user.column("name")).to_have_text(["A", "B", "C", ""])
    # 1000 mW at 20 cm is 0.19894 of the limit, and two of the three transmit together.
    expect(user.page.locator(".sum").first).to_contain_text("0.3979 of 1")


@pytest.mark.parametrize("width", [1280, 800])
def test_nothing_runs_off_the_window(user, width):
    user.page.set_viewport_size({"width": width, "height": 720})
    user.open_example("Wi-Fi and cellular router")
    overflowing = "all => all.filter(each => each.scrollWidth > each.clientWidth).length"
    assert user.page.locator("html, .pane").evaluate_all(overflowing) == 0
