"""The manual says what the product does. tests/authoring covers the pages on writing rule files."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

import rfrules
from rfrules.catalog.finder import load_book
from rfrules.render.outline import notes_by_text

ROOT = Path(__file__).parents[2]
PAGES = {path.name: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]}
COMMANDS = [
    command
    for page in ("README.md", "checking.md", "solve.md", "audit.md", "comparing.md")
    for command in re.findall(r"^(?:\| `)?rfrules ([^`\n]+)", PAGES[page], re.MULTILINE)
    if "FILE" not in command and not command.startswith("serve")
]


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_runs(cli, command, tmp_path, monkeypatch):
    for folder in ("examples", "tests/regulations/filings"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    done = cli(*shlex.split(command))
    assert done.code in (0, 1), done.err
    assert done.out or "-o" in command


def test_the_readme_shows_real_output_and_real_rules(cli, examples):
    output, rules = re.findall(r"```text\n(.*?)```", PAGES["README.md"], re.DOTALL)
    assert cli("check", "--rulebook", "rss102-i6", examples / "gateway.yaml").out.startswith(output)
    assert rules in (ROOT / "rules/rss102.rules").read_text(encoding="utf-8")


def test_the_python_page_runs_and_names_the_whole_api(monkeypatch):
    monkeypatch.chdir(ROOT)
    exec("\n".join(re.findall(r"```python\n(.*?)```", PAGES["python.md"], re.DOTALL)), {})
    assert [name for name in rfrules.__all__ if f"`{name}" not in PAGES["python.md"]] == ["__version__"]


@pytest.mark.parametrize("rulebook", rfrules.list_rulebooks())
def test_the_lists_of_what_is_unverified_and_left_out_are_true(rulebook):
    book = load_book(ROOT / f"rules/{rulebook}.rules")
    sections = dict(re.findall(r"^## (\S+)\n(.*?)(?=^## |\Z)", PAGES["rulebooks.md"], re.DOTALL | re.MULTILINE))
    text = "".join(sections.get(Path(source.path).stem, "") for source in book.sources)

    def items(heading):
        return {line[2:] for block in re.findall(rf"{heading}:\n\n((?:- .*\n)+)", text) for line in block.splitlines()}

    assert items("Unverified") == set(notes_by_text(book, "unverified"))
    assert items("Left out") == {line for source in book.sources for line in load_book(Path(source.path)).omissions}
    assert [name for name in (*book.rules, *book.sums) if f"`{name}`" not in text] == []


def test_the_published_schema_is_current(cli):
    assert json.loads((ROOT / "docs/device.schema.json").read_text(encoding="utf-8")) == json.loads(cli("schema").out)


def test_every_json_key_is_documented(cli, examples):
    out = cli("check", "-r", "rss102-i6", examples / "phone.yaml", "--format", "json", "--explain").out
    keys = set(re.findall(r'^ *"(\w+)":', out, re.MULTILINE)) - {"unit"}
    assert [key for key in keys if f"`{key}`" not in PAGES["checking.md"]] == []


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    folder = ROOT if page == "README.md" else ROOT / "docs"
    for target, _, anchor in (link.partition("#") for link in re.findall(r"\]\((?!http)([^) ]+)\)", PAGES[page])):
        assert (folder / target).exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[Path(target).name or page], re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
