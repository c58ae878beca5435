// The findings of an audit, the wrong figures first.

import { html } from "../dom.js";
import { banner } from "../results/verdict.js";
import { counted } from "../words.js";

const KINDS = {
  wrong: { heading: "Wrong", tally: "wrong", tone: "not_compliant" },
  noted: { heading: "Worth a look", tally: "worth a look", tone: "evaluation_required" },
  not_checked: { heading: "Not checked", tally: "not checked", tone: "incomplete" },
  rounding: { heading: "Off by rounding", tally: "off by rounding", tone: "compliant" },
  agrees: { heading: "Right", tally: "right", tone: "exempt" },
};
const MOST_UNFOLDED = 12;

function kindOf({ isError, finding, verdictChanges, note }) {
  if (isError) return "wrong";
  return finding !== "not_checked" && (verdictChanges || note) ? "noted" : finding;
}

export const toneOfFinding = (finding) => KINDS[kindOf(finding)].tone;

export const byKind = (findings) =>
  Object.keys(KINDS)
    .map((kind) => [kind, findings.filter((each) => kindOf(each) === kind)])
    .filter(([, found]) => found.length);

/** A report that was not checked, in whole or in part, is not called right. */
export function auditBanner(findings) {
  const kinds = byKind(findings);
  const count = (wanted) => kinds.find(([kind]) => kind === wanted)?.[1].length ?? 0;
  const tally = `Of ${counted(findings.length, "printed figure")}: ${kinds.map(([kind, found]) => `${found.length} ${KINDS[kind].tally}`).join(", ")}.`;
  const excess =
    findings.some((each) => each.hidesExcess) && " A limit is exceeded, though the printed figures show it met.";
  if (count("not_checked") === findings.length)
    return banner("refused", "Nothing could be checked", findings.length > 0 && tally);
  if (count("wrong"))
    return banner(
      "not_compliant",
      `${counted(count("wrong"), "figure")} ${count("wrong") > 1 ? "are" : "is"} wrong`,
      tally,
      excess,
    );
  return count("not_checked") || count("noted")
    ? banner("incomplete", "No error among the figures that were checked", tally)
    : banner("exempt", "Every printed result agrees", tally);
}

export const findingLists = (findings, choose) =>
  byKind(findings).map(([kind, found], order) =>
    html(
      "details",
      { open: kind === "wrong" || (!order && found.length <= MOST_UNFOLDED) },
      html("summary", KINDS[kind].heading, html("span.count", `${found.length}`)),
      html(
        "ul.cards",
        found.map((each) => html("li", card(each, choose))),
      ),
    ),
  );

function card(finding, choose) {
  const { number, page, line, table, row, subject, figure, printed, exact, slip, note } = finding;
  const place = Object.entries({ Page: page, line, table, row })
    .filter(([, at]) => at)
    .map((each) => each.join(" "))
    .join(", ");
  const compared = (words, value) => value && html("span", html("span.quiet", `${words} `), html("b", value));
  return html(
    "button.card.finding",
    { type: "button", class: toneOfFinding(finding), "data-finding": number, onclick: () => choose(finding) },
    html("span.heading", html("b", [subject, figure].filter(Boolean).join(" · ")), html("cite", place)),
    html(
      "span.compared",
      compared("Printed", printed),
      compared(finding.finding === "not_checked" ? "As read, its row gives" : "Exact", exact),
    ),
    stakes(finding),
    slip && html("span", html("span.quiet", "Likely slip: "), slip),
    note && html("span.quiet", `${note}.`),
  );
}

function stakes({ finding, unsafe, verdictChanges, hidesExcess }) {
  const tag = (tone, words) => html("span.pill", { class: tone }, words);
  const tags = [
    finding === "differs" && (unsafe ? tag("error", "On the unsafe side") : tag("waiting", "On the safe side")),
    hidesExcess && tag("error", "Hides an exceeded limit"),
    verdictChanges ? tag("error", "The verdict changes") : finding === "differs" && tag("waiting", "The verdict stays"),
  ].filter(Boolean);
  return tags.length > 0 && html("span.buttons", tags);
}
