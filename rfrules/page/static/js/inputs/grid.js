// The keys, mouse, clipboard and buttons of the grid, as a spreadsheet has them.

import { announce } from "../dialog.js";
import { byId } from "../dom.js";
import { addPastedTable } from "../files/opening.js";
import { withCells, withoutRows, withRowsAdded } from "../work/edits.js";
import { change, work } from "../work/store.js";
import { hasHeaders, parseRows, rowsText } from "./clipboard.js";
import {
  chosenCells,
  cursor,
  editor,
  goToCell,
  moveTo,
  selection,
  startEditing,
  stopEditing,
  textAt,
} from "./grid_cursor.js";
import { keys, placeOf, table } from "./grid_table.js";
import { pickInput } from "./picker.js";

const PAGE = 10;
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE, 0],
  PageDown: [PAGE, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

let tabbed = {}; // Enter after a run of Tabs goes back to the column where it began

const moveBy = (down, across, isExtending) =>
  moveTo({ row: cursor.row + down, column: cursor.column + across }, isExtending);
const write = (cells) => change(withCells(work, cells));
const clear = () =>
  write(
    chosenCells()
      .flat()
      .map((cell) => [...cell, ""]),
  );
const dataCell = (target) => target.closest?.("#grid td[data-column]");

/** True if the key was the grid's. */
function handleKey({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  const isCommand = (ctrlKey || metaKey) && !altKey; // AltGr is Ctrl+Alt, and types a sign
  if (key === "Tab") return tab(shiftKey ? -1 : 1);
  if (key === "Enter" && editor) moveTo({ row: cursor.row + (shiftKey ? -1 : 1), column: firstOfRun().column });
  else if (editor && (key === "Escape" || (isCommand && key === "z"))) stopEditing({ keepsText: false });
  else if (key in MOVES && (!editor || (editor.replaces && key.startsWith("Arrow")))) {
    const [down, across] = MOVES[key].map((step) => (isCommand && step ? step * Infinity : step));
    moveBy(isCommand && !key.startsWith("Arrow") ? down || across : down, across, shiftKey);
  } else if (editor) return false;
  else if (key === "Enter" || key === "F2") startEditing({ replaces: false });
  else if (key === "Delete" || key === "Backspace") clear();
  else if (isCommand && key === "d") fillDown();
  else if (isCommand && key === "a") select({ row: 0, column: 0 }, { row: work.rows.length - 1, column: Infinity });
  else {
    // The key itself goes on into the editor.
    if (!isCommand && (key.length === 1 || key === "Dead" || key === "Process")) startEditing({ replaces: true });
    return false;
  }
  return true;
}

/** Along the row and on to the next. From the empty row, or before the first cell, it leaves the grid. */
function tab(step) {
  stopEditing();
  const next = cursor.row * keys.length + cursor.column + step;
  if (next < 0 || (step > 0 && cursor.row === work.rows.length)) return false;
  const from = firstOfRun();
  moveTo({ row: Math.floor(next / keys.length), column: next % keys.length });
  tabbed = { from, to: cursor };
  return true;
}

const firstOfRun = () => (tabbed.to?.row === cursor.row && tabbed.to.column === cursor.column ? tabbed.from : cursor);

function select(from, to) {
  moveTo(to);
  moveTo(from, true);
}

function fillDown() {
  const [first, ...below] = chosenCells();
  const from = below.length ? selection().top : cursor.row - 1;
  if (from >= 0) write((below.length ? below.flat() : first).map(([row, key]) => [row, key, textAt(from, key)]));
}

function paste(text) {
  const rows = parseRows(text);
  const { top, left } = selection();
  if (hasHeaders(rows)) return addPastedTable(text);
  if (rows.length === 1 && rows[0].length === 1)
    return write(
      chosenCells()
        .flat()
        .map((cell) => [...cell, rows[0][0]]),
    );
  if (rows.some((texts) => texts.slice(keys.length - left).some((each) => each.trim()))) {
    return announce(
      "Nothing was pasted, as the rows are wider than the columns from here on. Copy them with their headers, or add columns first.",
    );
  }
  write(
    rows.flatMap((texts, down) =>
      texts.slice(0, keys.length - left).map((each, across) => [top + down, keys[left + across], each]),
    ),
  );
}

table.addEventListener("keydown", (event) => {
  if (dataCell(event.target) && !event.isComposing && handleKey(event)) {
    event.preventDefault();
    event.stopPropagation();
  }
});

table.addEventListener("mousedown", (event) => {
  const cell = event.target.closest("td[data-column], th[scope=row]");
  if (!cell || event.button !== 0 || event.target === editor?.input) return;
  event.preventDefault();
  const place = placeOf(cell);
  if (place.column < 0)
    select({ ...place, column: 0 }, { row: event.shiftKey ? selection().top : place.row, column: Infinity });
  else moveTo(place, event.shiftKey);
  if (event.detail === 2 && place.column >= 0) startEditing({ replaces: false });
});

table.addEventListener("mouseover", ({ target, buttons }) => {
  if (buttons === 1 && !editor && dataCell(target) && dataCell(document.activeElement))
    moveTo(placeOf(dataCell(target)), true);
});

// A cell is not editable text, so browsers differ in where they send its clipboard events.
for (const kind of ["copy", "cut", "paste"]) {
  document.addEventListener(
    kind,
    (event) => {
      const text = event.clipboardData.getData("text/plain");
      const isForEditor = editor && !(kind === "paste" && /[\t\n]/.test(text.trim()));
      if (!dataCell(document.activeElement) || isForEditor || (kind === "paste" && !text)) return;
      event.preventDefault();
      stopEditing();
      if (kind === "paste") return paste(text);
      event.clipboardData.setData(
        "text/plain",
        rowsText(chosenCells().map((cells) => cells.map((cell) => textAt(...cell)))),
      );
      if (kind === "cut") clear();
    },
    { capture: true },
  );
}

byId("add-column").onclick = () => pickInput("Add a column", keys, (key) => goToCell(cursor.row, key));

byId("copy-rows").onclick = () => {
  const { top, bottom } = selection();
  change(withRowsAdded(work, work.rows.slice(top, bottom + 1), bottom + 1));
  moveTo({ row: bottom + 1, column: 0 });
};

byId("delete-rows").onclick = () => {
  const { top, bottom } = selection();
  change(withoutRows(work, top, bottom));
  moveTo({ row: top, column: cursor.column });
};
