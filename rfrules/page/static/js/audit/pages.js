// A page of the report with its findings marked: a picture of a PDF's page, or the text that was read from any other.

import { button, fill, html } from "../dom.js";
import { errorText } from "../problems.js";
import { upload } from "../server.js";
import { toneOfFinding } from "./findings.js";

/** Gives the pane, and `show` to turn to a page and point at one of its findings. */
export function pageViewer(file, { pages, findings, isPdf }, choose) {
  const numbers = Object.keys(pages).map(Number);
  const [controls, paper] = [html("div.buttons"), html("div.paper", { class: !isPdf && "as-text" })];
  const pictures = new Map();
  let latest;

  async function pictureOf(number) {
    if (!pictures.has(number)) {
      const blob = await (await upload("picture", file, { index: number - 1 })).blob();
      const picture = html("img", { src: URL.createObjectURL(blob), alt: `Page ${number} of the report` });
      await picture.decode().finally(() => URL.revokeObjectURL(picture.src));
      pictures.set(number, picture);
    }
    return pictures.get(number);
  }

  async function pictureWithMarks(number, chosen) {
    const [width, height] = pages[number].size;
    const mark = (finding) => {
      const [left, top, right, bottom] = finding.box.map((edge, side) => (100 * edge) / (side % 2 ? height : width));
      return html("span.mark", {
        class: toneOfFinding(finding),
        "aria-current": finding === chosen && "true",
        onclick: () => choose(finding),
        style: { left: `${left}%`, top: `${top}%`, width: `${right - left}%`, height: `${bottom - top}%` },
      });
    };
    return [await pictureOf(number), findings.filter((each) => each.page === number && each.box).map(mark)];
  }

  async function show(number = numbers[0], chosen = null) {
    const request = (latest = {});
    const turn = (words, to) =>
      button(words, () => show(to), { class: "small", disabled: to == null, "data-key": words });
    const place = numbers.indexOf(number);
    const content = isPdf
      ? await pictureWithMarks(number, chosen).catch((error) => html("p.card.error", errorText(error)))
      : pages[number]?.blocks.map((block) => textBlock(block, chosen));
    if (request !== latest) return;
    fill(
      controls,
      turn("Previous", numbers[place - 1]),
      html("span", `Page ${number} of ${numbers.at(-1)}`),
      turn("Next", numbers[place + 1]),
    );
    fill(paper, content);
    const target = paper.querySelector("[aria-current], mark");
    if (target) target.scrollIntoView({ block: "center", inline: "nearest" });
    else pane.scrollTop = 0;
  }

  const pane = html("section.pane.audit-page", { "aria-label": "The report", tabindex: "0" }, controls, paper);
  return { pane, show };
}

/** Such a page has no positions, so the figure is marked by its digits, on its line if that is known. */
function textBlock({ isTable, rows }, chosen) {
  const digits = chosen?.printed.match(/[\d.]+/)?.[0].replace(".", "[.,]");
  const marked = (text, line) =>
    digits && (!chosen.line || !line || chosen.line === line)
      ? text
          .split(new RegExp(`(?<![\\d.,])(${digits})(?!\\d)`))
          .map((piece, index) => (index % 2 ? html("mark", { class: toneOfFinding(chosen) }, piece) : piece))
      : text;
  if (!isTable) return html("p", marked(rows[0].cells[0].text, rows[0].line));
  return html(
    "div.table-frame",
    { tabindex: "0" },
    html(
      "table",
      rows.map(({ cells, line }) =>
        html(
          "tr",
          cells.map(({ text, span }) => html("td", { colspan: span }, marked(text, line))),
        ),
      ),
    ),
  );
}
