// The view of a report: its findings on the left, and the page of the chosen one on the right.

import { announce } from "../dialog.js";
import { button, byId, fill, folded, html } from "../dom.js";
import { saveAs } from "../files/downloads.js";
import { openFile, openWork } from "../files/opening.js";
import { readFile } from "../files/reading.js";
import { errorText, problemText } from "../problems.js";
import { upload } from "../server.js";
import { showView } from "../views.js";
import { workOfThisTab } from "../work/storage.js";
import { auditBanner, byKind, findingLists } from "./findings.js";
import { keepReport, keptReport } from "./kept_report.js";
import { pageViewer } from "./pages.js";
import { settingsForm } from "./settings.js";

const NOTHING_READ = { findings: [], notices: [], unverified: [], confirmed: [], headers: [], pages: {} };

export async function openAudit(file, options) {
  const audit = { ...NOTHING_READ, ...(await readFile("audit", file, options)) };
  audit.findings.forEach((finding, number) => (finding.number = number));
  const viewer = Object.keys(audit.pages).length > 0 && pageViewer(file, audit, choose);
  const list = html(
    "section.pane.audit-list",
    { "aria-label": "The findings" },
    html("h2.file-name", file.name),
    html("div", { role: "status" }, auditBanner(audit.findings)),
    audit.problems.map((each) => html("p.card.error", problemText(each))),
    html("p.buttons", actions(file, options, audit)),
    findingLists(audit.findings, choose),
    folded("The exact values rest on unverified figures", audit.unverified),
    folded("Confirmed against the regulation’s text", audit.confirmed),
    folded("How the report was read", audit.notices),
    audit.isReport && settingsForm(options, audit, (next) => openAudit(file, next)),
  );

  function choose(finding) {
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const card = list.querySelector(`[data-finding="${finding.number}"]`);
    card.setAttribute("aria-current", "true");
    card.closest("details").open = true;
    card.scrollIntoView({ block: "nearest" });
    if (viewer) viewer.show(finding.page, finding);
  }

  await keepReport(file, options);
  fill(byId("audit"), list, viewer.pane);
  showView("audit", file.name);
  const [kind, [first]] = byKind(audit.findings)[0] ?? [null, []];
  if (kind === "wrong") choose(first);
  else if (viewer) viewer.show(first?.page);
}

export async function reopenAudit() {
  const kept = await keptReport();
  if (kept) await openAudit(kept.file, kept.options);
  return Boolean(kept);
}

function actions(file, options, { isReport, isPdf, findings, pages }) {
  if (!isReport) return workOfThisTab() && button("Back to the device", () => openWork(workOfThisTab()));
  const saveMarked = () =>
    upload("marked", file, options).then(
      async (answer) => saveAs(await answer.blob(), `${file.name.replace(/\.pdf$/i, "")}-marked.pdf`),
      (error) => announce(errorText(error)),
    );
  return [
    isPdf && findings.some((each) => each.isError) && button("Download a marked copy", saveMarked),
    Object.keys(pages).length > 0 &&
      button("Start a device from it", () => openFile(file, { ...options, as: "device" })),
  ];
}
