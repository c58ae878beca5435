// The dialog for a file that is unclear: what is wrong, the choices that would settle it, and its table as it was read.

import { catalog } from "../catalog.js";
import { announce, openDialog } from "../dialog.js";
import { button, fill, html } from "../dom.js";
import { problemCard } from "../problems.js";
import { upload } from "../server.js";
import { counted } from "../words.js";
import { sheetTable } from "./sheet.js";

const MOST_PROBLEMS = 20;

/** What the server makes of a file. It never throws: a refusal comes as `problems`. */
export async function readFile(route, file, options) {
  const nothing = { problems: [], questions: [], sheets: [] };
  const refused = (message) => ({ ...nothing, problems: [{ message, fix: [] }] });
  if (file.size > catalog.largestFile)
    return refused(`The file is larger than the limit of ${catalog.largestFile / 1e6} MB.`);
  announce(`Reading ${file.name}…`, "busy");
  try {
    return { ...nothing, ...(await (await upload(route, file, options)).json()) };
  } catch (error) {
    return error.problems ? { ...nothing, problems: error.problems } : refused(error.message);
  } finally {
    announce("");
  }
}

/** `choice` comes from a fix or a column's list; `also` holds those that must be made with it. */
function withChoice(options, { option, key, value, also = [] }) {
  const next = { ...options, [option]: key ? { ...options[option], [key]: value } : value };
  return also.reduce(withChoice, next);
}

export function askAboutReading(file, firstOptions, firstAnswer, take) {
  const { body, footer, close, isOpen } = openDialog(`Reading ${file.name}`, "reading");
  const earlier = [];
  let [options, answer] = [firstOptions, firstAnswer];

  async function choose(choice) {
    if (body.ariaBusy) return;
    earlier.push([options, answer]);
    options = withChoice(options, choice);
    body.ariaBusy = "true";
    draw();
    answer = await readFile("open", file, options);
    body.ariaBusy = null;
    if (isOpen()) draw();
  }

  function draw() {
    const { problems, questions, sheets } = answer;
    const isBusy = Boolean(body.ariaBusy);
    // Beside its table, a problem needs no copy of its line.
    const card = (kind) => (problem) => problemCard(sheets.length ? { ...problem, source: "" } : problem, choose, kind);
    const back = () => {
      [options, answer] = earlier.pop();
      draw();
    };
    if (!isBusy) {
      const scrolled = body.querySelector(".sheet-frame")?.scrollLeft;
      fill(
        body,
        problems.length + questions.length > 0
          ? html(
              "ul.cards",
              problems.slice(0, MOST_PROBLEMS).map(card("error")),
              problems.length > MOST_PROBLEMS && html("li.quiet", `There are ${problems.length - MOST_PROBLEMS} more.`),
              questions.map(card("open")),
            )
          : html("p.card.exempt", { role: "status" }, `Nothing is unclear. ${found(answer)}`),
        shownSheets(sheets).map((sheet, _, shown) => [
          sheetHeading(sheet, shown.length > 1 && choose),
          sheetTable(sheet, problems, choose, options),
        ]),
      );
      body.querySelector(".sheet-frame")?.scrollTo(scrolled, 0);
    }
    fill(
      footer,
      html("p.quiet", questions.length > 0 && "If you go on without choosing, the worse reading is used."),
      earlier.length > 0 && button("Undo the last choice", back, { disabled: isBusy, "data-key": "back" }),
      button("Cancel", close),
      (sheets.length > 0 || !problems.length || earlier.length > 0) &&
        button(
          "Open",
          () => {
            close();
            take(answer, options);
          },
          { class: "primary", disabled: isBusy || problems.length > 0 },
        ),
    );
  }

  draw();
}

const found = ({ device }) => (device ? `It holds ${counted(device.transmitters.length, "transmitter")}.` : "");

const shownSheets = (sheets) =>
  sheets.some((each) => each.columns.length) ? sheets.filter((each) => each.columns.length) : sheets;

const sheetHeading = ({ name }, choose) =>
  name &&
  html(
    "div.heading",
    html("h3", `Sheet “${name}”`),
    choose &&
      button("Read this sheet", () => choose({ option: "sheet", value: name }), {
        class: "small",
        "aria-label": `Read this sheet: ${name}`,
      }),
  );
