// A dropped or pasted file becomes work in the grid, a question about its table, or an audit.

import { catalog, rulebook } from "../catalog.js";
import { announce } from "../dialog.js";
import { bullets, button, byId, fill, html } from "../dom.js";
import { withHeaders } from "../inputs/clipboard.js";
import { showView } from "../views.js";
import { withRowsAdded } from "../work/edits.js";
import { columnKeys, conditionKeys, deviceOf, groupNumbers, withoutEmpty, workFrom } from "../work/model.js";
import { lastRulebooks } from "../work/storage.js";
import { change, load, onWork, work } from "../work/store.js";
import { textOf } from "../work/values.js";
import { openAudit } from "../audit/audit.js";
import { askAboutReading, readFile } from "./reading.js";

const MOST_NOTICES_UNFOLDED = 8;

let source = null; // the table behind the open work, while the page has not been reloaded

const pastedFile = (text) => new File([withHeaders(text)], "Pasted table");

export function openWork(opened) {
  const [gone, isOther] = [opened.rulebooks.filter((id) => !rulebook(id)), opened.id !== work?.id];
  if (gone.length) announce(`This device was also checked under ${gone.join(", ")}, which is not on offer now.`);
  load({ ...opened, rulebooks: opened.rulebooks.filter(rulebook) });
  showView("device", opened.device.name);
  if (isOther) for (const each of document.querySelectorAll("#device .pane, .grid-frame")) each.scrollTo(0, 0);
}

/** `take` gets the answer, once nothing about the file is unclear or the user has settled it. */
async function settle(file, take, options = {}, isAsking = false) {
  const answer = await readFile("open", file, options);
  const go = (settled, chosen) => (settled.audit ? openAudit(file, chosen) : take(settled, chosen));
  if (isAsking || answer.problems.length || answer.questions.length) askAboutReading(file, options, answer, go);
  else await go(answer, options);
}

function workOf(file, answer, options, rulebooks = lastRulebooks()) {
  const { notices, caveat, doubt } = answer;
  const opened = { ...workFrom(answer.device, rulebooks), notices, caveat, doubt };
  source = answer.sheets.length ? { file, options, workId: opened.id } : null;
  return opened;
}

/** The browser's copy of a file cannot be read again once the file is saved anew, so the bytes are kept. */
export async function openFile(chosen, options = {}) {
  const isReadable = chosen.size <= catalog.largestFile;
  const bytes = isReadable && (await chosen.arrayBuffer().catch(() => null));
  if (isReadable && !bytes) return announce(`${chosen.name} cannot be read. If it is a folder, drop one file from it.`);
  const file = bytes ? new File([bytes], chosen.name) : chosen;
  await settle(file, (answer, settled) => openWork(workOf(file, answer, settled)), options);
}

export const openPasted = (text) => openFile(pastedFile(text));

export function addPastedTable(text) {
  const file = pastedFile(text);
  settle(file, (answer, options) => {
    const pasted = workOf(file, answer, options, work.rulebooks);
    if (work.rows.length) source = null;
    else if (source) source.workId = work.id;
    const next = work.rows.length
      ? withPastedRows(pasted)
      : { ...pasted, id: work.id, device: { ...pasted.device, ...work.device, ...conditionsOf(pasted) } };
    change({ ...next, columns: columnKeys(next) });
  });
}

const conditionsOf = (each) =>
  withoutEmpty(Object.fromEntries(conditionKeys(each).map((key) => [key, each.device[key]])));

/** What held for all of the pasted rows goes with each of them. */
function withPastedRows(pasted) {
  const differing = Object.entries(conditionsOf(pasted)).filter(
    ([key, value]) => textOf(value) !== textOf(work.device[key]),
  );
  const rows = pasted.rows.map((row) => ({
    ...row,
    groups: groupNumbers(work),
    values: { ...Object.fromEntries(differing), ...row.values },
  }));
  const caveat = work.caveat || pasted.caveat;
  return { ...withRowsAdded(work, rows), notices: [...work.notices, ...pasted.notices], caveat };
}

function readAgain() {
  const { file, options } = source;
  settle(
    file,
    (answer, settled) => {
      const next = workOf(file, answer, settled, work.rulebooks);
      source.workId = work.id;
      change({
        ...next,
        id: work.id,
        device: { ...work.device, ...next.device, name: work.device.name ?? next.device.name },
      });
    },
    options,
    true,
  );
}

const auditPrintedFigures = () =>
  openAudit(new File([JSON.stringify(deviceOf(work).device)], `${work.device.name ?? "Device"}.json`), {});

let drawn = [];

onWork(({ id, notices, device }) => {
  if (notices === drawn[0] && device.reported === drawn[1]) return;
  drawn = [notices, device.reported];
  fill(
    byId("reading"),
    notices.length > 0 &&
      html(
        "details",
        { open: notices.length <= MOST_NOTICES_UNFOLDED },
        html("summary", "How the file was read", html("span.count", `${notices.length}`)),
        bullets(notices),
        source?.workId === id && button("Read the table differently…", readAgain, { class: "small" }),
      ),
    device.reported &&
      html("p", button("Audit the printed figures that the file lists", auditPrintedFigures, { class: "small" })),
  );
});
