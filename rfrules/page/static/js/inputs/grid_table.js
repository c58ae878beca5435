// Draws the grid. A row is drawn again only when it has changed, which keeps hundreds of rows quick.

import { field } from "../catalog.js";
import { button, byId, fill, html } from "../dom.js";
import { problemText } from "../problems.js";
import { unitText } from "../words.js";
import { withoutColumn } from "../work/edits.js";
import { columnKeys, inheritedText, isBlank, OWN_KEYS } from "../work/model.js";
import { change, work } from "../work/store.js";
import { textOf, unitOf } from "../work/values.js";

export const table = byId("grid");
const head = table.createTHead();
const LONG_TEXT = 26;
const NEW_ROW = { values: {} };

let drawnLayout = "";
let drawn = []; // for each row: the row, its problems as text, and its <tbody>

export let keys = [];

export const cellAt = ({ row, column }) => drawn[row]?.element.rows[0].cells[column + 1];

export const placeOf = (cell) => ({
  row: drawn.findIndex((each) => each.element.contains(cell)),
  column: cell.cellIndex - 1,
});

/** The last row is an empty one to type in. The row `frozen` holds the editor, and is left as it is. */
export function drawGrid(problems, frozen) {
  keys = columnKeys(work);
  const hints = keys.map((key) => inheritedText(work, key));
  const layout = JSON.stringify([keys, hints, work.units, work.rulebooks]);
  const isNewLayout = layout !== drawnLayout && frozen == null;
  if (isNewLayout) {
    drawnLayout = layout;
    fill(head, html("tr", html("th", { scope: "col" }, html("span.unseen", "Row")), keys.map(heading)));
  }
  const byRow = Map.groupBy(problems, (problem) => problem.row);
  const rows = [...work.rows, NEW_ROW];
  for (const { element } of drawn.splice(rows.length)) element.remove();
  rows.forEach((row, place) => {
    const own = byRow.get(place) ?? [];
    const [old, said] = [drawn[place], own.map((each) => each.key + each.message).join()];
    if (place === frozen || (!isNewLayout && old?.row === row && old.said === said)) return;
    const element = rowBody(row, place, hints, own);
    if (old) old.element.replaceWith(element);
    else table.append(element);
    drawn[place] = { row, said, element };
  });
}

const fit = new ResizeObserver(() =>
  table.classList.toggle("wide", table.offsetWidth > table.parentElement.clientWidth),
);
fit.observe(table);
fit.observe(table.parentElement);

/** After the editor has stood in a row. */
export const forgetRow = (place) => drawn[place] && (drawn[place].row = null);

function heading(key) {
  const { label, title, units } = field(key, work.rulebooks);
  const chosen = unitOf(work, key);
  const onchange = ({ target }) => change({ ...work, units: { ...work.units, [key]: target.value } });
  const options = units.map((unit) => html("option", { value: unit, selected: unit === chosen }, unitText(unit)));
  const about = `Unit for numbers typed under ${label}`;
  return html(
    "th",
    { scope: "col", title, "data-column": key },
    html("div", label),
    !OWN_KEYS.includes(key) &&
      button("×", () => change(withoutColumn(work, key)), {
        class: "remove",
        "aria-label": `Remove the column ${label}`,
        title: "Remove this column",
      }),
    units.length > 1
      ? html("select", { "aria-label": about, title: about, "data-key": key, onchange }, options)
      : html("div.unit", unitText(chosen)),
  );
}

function rowBody(row, place, hints, problems) {
  const cells = keys.map((key, column) => {
    const text = textOf(row.values[key]);
    const isWrong = problems.some((problem) => (problem.key ?? "name") === key);
    const hint = row === NEW_ROW ? key === "name" && "Add a transmitter" : !isBlank(row) && hints[column];
    return html(
      "td",
      {
        class: text.length > LONG_TEXT && "long",
        title: text.length > LONG_TEXT && text,
        tabindex: "-1",
        "data-column": key,
        "data-hint": !text && (hint || null),
        "aria-invalid": isWrong && "true",
        "aria-describedby": isWrong && `problems-${place}`,
      },
      figureAndUnit(text, key),
    );
  });
  const messages = problems.map((each) =>
    html("p", html("b", `${field(each.key ?? "name").label}: `), problemText(each)),
  );
  return html(
    "tbody",
    html("tr", html("th", { scope: "row" }, row === NEW_ROW ? "+" : `${place + 1}`), cells),
    messages.length > 0 &&
      html("tr.problems", html("td", { id: `problems-${place}`, colspan: keys.length + 1 }, messages)),
  );
}

function figureAndUnit(text, key) {
  if (!field(key).units.length) return text;
  return text
    .split(/((?<=\d )[A-Za-zµ%][^\s,]*)/)
    .map((piece, index) => (index % 2 ? html("span.unit", piece) : piece));
}
