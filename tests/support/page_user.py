"""What a person does on the page, for the browser tests."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

DROP = """([name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


class User:
    def __init__(self, context, address):
        self.page = context.new_page()
        self.page.goto(address)
        self.page.wait_for_selector(".view:not([hidden])")
        self.verdict = self.page.locator("#verdict")
        self.dialog = self.page.get_by_role("dialog")

    def click(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def open_example(self, title, *rulebooks):
        self.click(title)
        if rulebooks:
            self.tick_only(*rulebooks)
        self.wait_for_answer()

    def tick_only(self, *rulebooks):
        self.click("Untick all")
        for each in rulebooks:
            self.page.locator(f'#rulebooks [data-key="{each}"]').check()

    def wait_for_answer(self):
        expect(self.verdict).to_have_attribute("aria-busy", "false")

    def drop(self, name, content):
        self.page.evaluate(DROP, [name, list(content)])

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("ControlOrMeta+v")

    def cell(self, row, key):
        """Rows count from 1."""
        return self.column(key).nth(row - 1)

    def column(self, key):
        return self.page.locator(f'#grid td[data-column="{key}"]')

    def keys(self, *strokes):
        """A stroke in angle brackets is a key, and any other is typed."""
        for each in strokes:
            if each.startswith("<") and each.endswith(">"):
                self.page.keyboard.press(each[1:-1])
            else:
                self.page.keyboard.type(each)

    def enter(self, row, key, text):
        self.cell(row, key).click()
        self.keys(text, "<Enter>")

    def download(self, name, folder):
        with self.page.expect_download() as started:
            self.click(name)
        path = folder / started.value.suggested_filename
        started.value.save_as(path)
        return path

    def barriers(self):
        """What axe-core finds wrong with the accessibility of what is shown."""
        self.page.wait_for_function("() => document.getAnimations().length === 0")
        found = Axe().run(self.page).response["violations"]
        return [(each["id"], [node["html"] for node in each["nodes"][:3]]) for each in found]
