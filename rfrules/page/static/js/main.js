// Joins the parts, and wires what belongs to the whole page: the bar, dropping, pasting and undo.

import "./work/checking.js";
import "./inputs/conditions.js";
import "./inputs/grid.js";
import "./inputs/together.js";
import "./inputs/rulebooks.js";
import "./results/results.js";
import { announce } from "./dialog.js";
import { byId } from "./dom.js";
import { reopenAudit } from "./audit/audit.js";
import { openExhibitDialog, saveDeviceFile } from "./files/downloads.js";
import { addPastedTable, openFile, openPasted, openWork } from "./files/opening.js";
import { moveTo } from "./inputs/grid_cursor.js";
import { showStart } from "./start.js";
import { currentView } from "./views.js";
import { onCheck } from "./work/checking.js";
import { blankWork } from "./work/model.js";
import { keep, keptWork, lastRulebooks, onChangeInOtherTab, workOfThisTab } from "./work/storage.js";
import { canRedo, canUndo, onWork, redo, undo, work } from "./work/store.js";

const hasDialog = () => Boolean(document.querySelector("dialog[open]"));

byId("home").onclick = showStart;
byId("open").onclick = byId("choose").onclick = () => byId("file").click();
byId("undo").onclick = undo;
byId("redo").onclick = redo;
byId("save").onclick = saveDeviceFile;
byId("exhibit").onclick = openExhibitDialog;
byId("blank").onclick = () => {
  openWork(blankWork(lastRulebooks()));
  moveTo({ row: 0, column: 0 });
};
byId("file").onchange = async ({ target }) => {
  await openOne(target.files);
  target.value = "";
};

function openOne(files) {
  if (files.length > 1) return announce("Drop one file at a time.");
  return files.length && openFile(files[0]);
}

onWork(() => {
  byId("undo").disabled = !canUndo();
  byId("redo").disabled = !canRedo();
  const isKept = keep(work);
  byId("kept").textContent = isKept
    ? "Kept in this browser"
    : "This browser cannot keep the work: save the device file";
  byId("kept").classList.toggle("unkept", !isKept);
  onbeforeunload = isKept ? null : (event) => event.preventDefault();
});

// The dialog lists verdicts, so it opens only on current ones.
onCheck(({ status }) => (byId("exhibit").disabled = status !== "current"));

onChangeInOtherTab((changed) => changed.id === work?.id && currentView() === "device" && openWork(changed));

document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || currentView() !== "device" || hasDialog()) return;
  const action = { z: event.shiftKey ? redo : undo, y: redo, s: saveDeviceFile }[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
});

document.addEventListener("paste", (event) => {
  if (event.defaultPrevented || hasDialog() || event.target.closest?.("input, textarea")) return;
  const text = event.clipboardData.getData("text/plain");
  if (!text.trim()) openOne(event.clipboardData.files);
  else if (currentView() === "device") addPastedTable(text);
  else openPasted(text);
});

const holdsFiles = (event) => event.dataTransfer.types.includes("Files");
document.addEventListener("dragover", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  document.body.classList.remove("dropping");
  openOne(event.dataTransfer.files);
});

// A reload comes back to where it was. A new tab, as after a restart, takes up the latest work.
const view = currentView();
const resumed = view === "device" ? workOfThisTab() : !view && keptWork()[0]?.work;
if (resumed) openWork(resumed);
else if (view !== "audit" || !(await reopenAudit())) showStart();
