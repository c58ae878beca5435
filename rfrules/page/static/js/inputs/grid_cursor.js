// Which cells of the grid are chosen, and the editor that stands in one of them.

import { field } from "../catalog.js";
import { byId, fill, html } from "../dom.js";
import { problemText } from "../problems.js";
import { unitText } from "../words.js";
import { check, onCheck } from "../work/checking.js";
import { withCells } from "../work/edits.js";
import { abandon, change, onWork, work } from "../work/store.js";
import { textOf, unitOf } from "../work/values.js";
import { cellAt, drawGrid, forgetRow, keys, table } from "./grid_table.js";

const FIRST_CELL = { row: 0, column: 0 };

export let cursor = FIRST_CELL;
export let editor = null;
let anchor = cursor;
let marked = [];
let workId;

export const selection = () => ({
  top: Math.min(cursor.row, anchor.row),
  bottom: Math.max(cursor.row, anchor.row),
  left: Math.min(cursor.column, anchor.column),
  right: Math.max(cursor.column, anchor.column),
});

/** The chosen cells as rows of [row, key]. */
export function chosenCells() {
  const { top, bottom, left, right } = selection();
  return Array.from({ length: bottom - top + 1 }, (_, down) =>
    keys.slice(left, right + 1).map((key) => [top + down, key]),
  );
}

export const textAt = (row, key) => textOf(work.rows[row]?.values[key]);

export function moveTo(place, isExtending = false) {
  stopEditing();
  cursor = within(place);
  if (!isExtending) anchor = cursor;
  mark();
  cellAt(cursor).focus({ preventScroll: true });
  cellAt(cursor).scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** Adds the column if the grid lacks it. */
export function goToCell(row, key) {
  if (!keys.includes(key)) change({ ...work, columns: [...work.columns, key] });
  moveTo({ row, column: keys.indexOf(key) });
}

/** As in a spreadsheet: typing `replaces` a cell, and then the arrow keys leave it. */
export function startEditing({ replaces }) {
  anchor = cursor;
  const [row, key, before] = [cursor.row, keys[cursor.column], work];
  const { label, choices } = field(key, work.rulebooks);
  const input = html("input", {
    "aria-label": `${label}, row ${row + 1}`,
    autocomplete: "off",
    spellcheck: "false",
    list: choices.length > 0 && "choices",
    oninput: () => {
      editor.work = withCells(before, [[row, key, input.value]]);
      change(editor.work, editor);
    },
    onblur: () => editor?.input === input && document.hasFocus() && stopEditing({ keepsFocus: false }),
  });
  editor = { input, replaces, row, work };
  input.value = replaces ? "" : textAt(row, key);
  cellAt(cursor).classList.add("editing");
  cellAt(cursor).append(
    input,
    html(
      "datalist",
      { id: "choices" },
      choices.map((value) => html("option", { value })),
    ),
  );
  mark();
  input.focus();
}

export function stopEditing({ keepsText = true, keepsFocus = true } = {}) {
  if (!editor) return;
  const ended = editor;
  editor = null;
  forgetRow(ended.row);
  if (!keepsText) abandon(ended);
  redraw(keepsFocus);
}

const within = ({ row, column }) => ({
  row: Math.max(0, Math.min(row, work.rows.length)),
  column: Math.max(0, Math.min(column, keys.length - 1)),
});

function redraw(hasFocus = document.activeElement?.matches("#grid td")) {
  drawGrid(check.problems, editor?.row);
  [cursor, anchor] = [within(cursor), within(anchor)];
  mark();
  if (hasFocus && !editor) cellAt(cursor).focus({ preventScroll: true });
}

function mark() {
  for (const cell of marked) {
    cell.removeAttribute("aria-selected");
    cell.tabIndex = -1;
  }
  marked = chosenCells()
    .flat()
    .map(([row, key]) => cellAt({ row, column: keys.indexOf(key) }));
  for (const cell of marked) cell.setAttribute("aria-selected", "true");
  cellAt(cursor).tabIndex = 0;
  const { top, bottom } = selection();
  const rows = Math.min(bottom + 1, work.rows.length) - top;
  for (const [id, verb] of [
    ["copy-rows", "Duplicate"],
    ["delete-rows", "Delete"],
  ]) {
    Object.assign(byId(id), { disabled: rows < 1, textContent: rows > 1 ? `${verb} ${rows} rows` : `${verb} row` });
  }
  showHelp();
}

function showHelp() {
  const key = keys[cursor.column];
  const { label, title, citation, choices, list } = field(key, work.rulebooks);
  const problem = editor && check.problems.find((each) => each.row === cursor.row && each.key === key);
  editor?.input.setAttribute("aria-invalid", `${Boolean(problem)}`);
  const unit = unitText(unitOf(work, key));
  const how = choices.length ? ` One of: ${choices.join(", ")}.` : unit && ` A bare number is in ${unit}.`;
  const help = `${title}${citation && ` [${citation}]`}${title && "."}${how}${list ? " A list is written 2, 3." : ""}`;
  fill(byId("grid-help"), html("b", `${label}: `), problem ? html("span.wrong", problemText(problem)) : help);
}

onWork(() => {
  if (work.id !== workId) [workId, cursor, anchor] = [work.id, FIRST_CELL, FIRST_CELL];
  // A dropped file, or another tab, has changed the work under the editor.
  if (editor && editor.work !== work) stopEditing({ keepsFocus: false });
  redraw();
});
onCheck(() => table.tBodies.length && check.status !== "pending" && redraw());
