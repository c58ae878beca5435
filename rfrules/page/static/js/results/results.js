// The right-hand pane: the verdict, the matrix, and one rulebook in detail.

import { catalog, rulebook } from "../catalog.js";
import { bullets, byId, fill, html } from "../dom.js";
import { errorText } from "../problems.js";
import { ask } from "../server.js";
import { check, isCurrent, onCheck } from "../work/checking.js";
import { onWork, work } from "../work/store.js";
import { unfolding } from "./abridged.js";
import { outdatedMeasurements, smallPrint, warnings } from "./caveats.js";
import { figureTables } from "./figures.js";
import { matrix } from "./matrix.js";
import { obstacles } from "./obstacles.js";
import { plot } from "./plot.js";
import { sumBars } from "./sums.js";
import { isCleared, pill, problemList, verdictBanner, worstFirst } from "./verdict.js";

const PLOT_PAUSE_MS = 150;

const plots = html("div.plots");
let shown = {};
let plotTimer;

function pick(id) {
  shown = { id, workId: check.workId, isPicked: true };
  drawFindings();
}

/** The one that the user picked. Otherwise the worst, but it does not change with every margin while they type. */
function resultToShow({ results, workId }) {
  const [worst] = results.toSorted(worstFirst);
  const last = workId === shown.workId && results.find((each) => each.rulebook === shown.id);
  if (last && (shown.isPicked || isCleared(worst) || last.verdict === worst.verdict)) return last;
  shown = { id: worst.rulebook, workId };
  return worst;
}

function drawFindings() {
  const { results } = check;
  if (!results.length) return [byId("matrix"), byId("detail"), plots].forEach((each) => fill(each));
  const result = resultToShow(check);
  const { title, authority } = rulebook(result.rulebook);
  const charts = [sumBars(result), plots];
  fill(byId("matrix"), results.length > 1 && matrix(results, result.rulebook, pick));
  fill(
    byId("detail"),
    html("div.heading", html("h2", title), pill(result)),
    html("p.quiet", [authority, catalog.verdicts[result.verdict].meaning].filter(Boolean).join(" · ")),
    obstacles(result),
    warnings(result),
    // The matrix has given the margins already; without it, the figures come first.
    results.length > 1 ? [charts, figureTables(result)] : [figureTables(result), charts],
    smallPrint(result),
  );
  plots.classList.add("outdated");
  clearTimeout(plotTimer);
  plotTimer = setTimeout(drawPlots, PLOT_PAUSE_MS, check.question, result.rulebook);
}

async function drawPlots(question, id) {
  if (!isCurrent(question)) return;
  const drawn = await ask("plots", { ...question, rulebook: id }).then(
    (answer) => answer.plots.map((each) => plot(id, each)),
    (error) => html("p.quiet", errorText(error)),
  );
  if (id !== shown.id || !isCurrent(question)) return;
  fill(plots, drawn);
  plots.classList.remove("outdated");
}

function drawNotes() {
  const notices = check.status === "current" ? [...new Set(check.results.flatMap((each) => each.notices))] : [];
  fill(
    byId("problems"),
    check.status !== "current" && problemList(check.problems),
    check.status === "current" && Boolean(work.caveat) && html("p.card.warning", work.caveat),
    outdatedMeasurements(),
    notices.length > 0 && html("div.card.warning", bullets(notices)),
  );
}

onCheck(({ status, results }) => {
  const isOutdated = status !== "current";
  fill(byId("verdict"), verdictBanner(check));
  byId("verdict").setAttribute("aria-busy", `${status === "pending"}`);
  byId("findings").classList.toggle("outdated", isOutdated);
  byId("findings").inert = isOutdated;
  if (status !== "pending" || !results.length) drawNotes();
  if (!isOutdated || !results.length) drawFindings();
});
// Confirming a measurement changes what is said, and not the device.
onWork(() => {
  if (check.status !== "current") return;
  fill(byId("verdict"), verdictBanner(check));
  drawNotes();
});
unfolding.addEventListener("change", drawFindings);
