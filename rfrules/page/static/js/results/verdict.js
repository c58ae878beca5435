// The line at the top of the results. While it is not current, it gives no verdict.

import { catalog, field, rulebook } from "../catalog.js";
import { button, html } from "../dom.js";
import { goToCondition } from "../inputs/conditions.js";
import { goToCell } from "../inputs/grid_cursor.js";
import { problemText } from "../problems.js";
import { counted, listed } from "../words.js";
import { checkAgain } from "../work/checking.js";
import { withDeviceValue } from "../work/edits.js";
import { conditionKeys } from "../work/model.js";
import { change, work } from "../work/store.js";
import { changedSinceTest } from "../work/tested.js";

const MOST_PROBLEMS = 6;

export const isCleared = (part) => catalog.verdicts[part.verdict].cleared;
export const verdictWords = (part) => catalog.verdicts[part.verdict].words;
export const pill = (part) => html("span.pill", { class: part.verdict }, verdictWords(part));

/** Of a rule or a sum. An exemption that is not met is no breach. */
export const toneOf = ({ status, kind }) =>
  status === "met" ? "exempt" : kind === "limit" ? "not_compliant" : "evaluation_required";

export const worstFirst = (a, b) =>
  Number(isCleared(a)) - Number(isCleared(b)) ||
  (isCleared(a) ? 0 : catalog.verdicts[a.verdict].rank - catalog.verdicts[b.verdict].rank) ||
  (a.marginDb ?? Number.MAX_VALUE) - (b.marginDb ?? Number.MAX_VALUE);

export const banner = (tone, headline, ...rest) =>
  html(
    "div.banner",
    { class: tone },
    html("span.sign", { "aria-hidden": "true" }),
    html("div", html("h2", headline), html("p", rest)),
  );

export function verdictBanner({ status, results, problems, trouble, question }) {
  const outdated = results.length ? " The figures below are for earlier inputs." : "";
  if (status === "current") return currentBanner(results);
  if (status === "pending") return banner("waiting", "Checking…", outdated || " ");
  if (status === "refused")
    return banner("refused", `No verdict: ${counted(problems.length, "value")} to correct`, outdated);
  if (status === "unreachable") {
    return banner(
      "refused",
      "No verdict",
      trouble,
      " Your work is kept, and you can still save it. ",
      button("Try again", checkAgain, { class: "small" }),
    );
  }
  return banner(
    "waiting",
    "No verdict yet",
    question.rulebooks.length
      ? "Type a transmitter into the table, or paste rows from Excel."
      : "Tick at least one rulebook.",
  );
}

function currentBanner(results) {
  const [worst] = results.toSorted(worstFirst);
  const held = results.filter((each) => !isCleared(each));
  const caveats = [
    results.some((each) => each.warnings.length) && " There are warnings.",
    results.some((each) => each.unverified.length) && " Some figures are unverified.",
  ];
  if (!held.length && changedSinceTest(work).length) {
    return banner(
      "open",
      "Cleared only if the measurements still hold",
      "Inputs have changed since they were entered.",
      caveats,
    );
  }
  const margin = !held.length && worst.margin && `The least margin is ${worst.margin.replace("+", "")} dB`;
  if (results.length === 1) {
    return banner(
      worst.verdict,
      `${verdictWords(worst)} under ${rulebook(worst.rulebook).name}`,
      `${catalog.verdicts[worst.verdict].meaning}. `,
      margin && `${margin}.`,
      caveats,
    );
  }
  const every = `${results.length === 2 ? "both" : `all ${results.length}`} rulebooks`;
  if (!held.length) {
    return banner(
      "exempt",
      `Cleared under ${every}`,
      margin && `${margin}, under ${rulebook(worst.rulebook).name}.`,
      caveats,
    );
  }
  const groups = [...Map.groupBy(held.toSorted(worstFirst), verdictWords)];
  if (groups.length === 1 && held.length === results.length) {
    return banner(
      worst.verdict,
      `${verdictWords(worst)} under ${every}`,
      `${catalog.verdicts[worst.verdict].meaning}.`,
    );
  }
  return banner(
    worst.verdict,
    `Not cleared under ${held.length} of ${results.length} rulebooks`,
    groups.map(
      ([words, each]) =>
        `${words}: ${listed(
          each.map((result) => rulebook(result.rulebook).name),
          2,
        )}. `,
    ),
  );
}

export function problemList(problems) {
  if (!problems.length) return null;
  const more = problems.length - MOST_PROBLEMS;
  return html(
    "ul.cards",
    problems.slice(0, MOST_PROBLEMS).map((each) => html("li.card.error", wayTo(each), " ", problemText(each))),
    more > 0 && html("li.quiet", `${more} more are marked in the table.`),
  );
}

function wayTo({ row, key }) {
  const link = (words, action) => button(words, action, { class: "link" });
  if (row != null) return link(`Row ${row + 1}, ${field(key ?? "name").label}:`, () => goToCell(row, key ?? "name"));
  if (key === "reported")
    return link("Remove the printed figures that the file lists:", () => change(withDeviceValue(work, key, "")));
  return conditionKeys(work).includes(key) && link(`${field(key).label}:`, () => goToCondition(key));
}
