// The drawer that works a figure from the inputs to the comparison, with the clause of each step.

import { rulebook } from "../catalog.js";
import { openDialog } from "../dialog.js";
import { bullets, button, fill, folded, headerRow, html } from "../dom.js";
import { errorText } from "../problems.js";
import { ask } from "../server.js";
import { check, onCheck } from "../work/checking.js";
import { typeset } from "./maths.js";
import { pill, toneOf } from "./verdict.js";

let drawer = null;

/** `kind` is "rows" or "combinations". `item` is the rule or sum to unfold, if not those behind the verdict. */
export async function openDerivation({ item, ...which }) {
  drawer?.close();
  const { name } = check.results[0][which.kind][which.index];
  const { body } = (drawer = openDialog(name, "drawer"));
  fill(body, html("p.quiet", "Working it out…"));
  try {
    const part = await ask("derivation", { ...check.question, ...which });
    const isUnfolded = (each) => (item ? each.name === item : part.restsOn.includes(each.name));
    const [worked, others] = [
      part.items.filter((each) => "margin" in each),
      part.items.filter((each) => !("margin" in each)),
    ];
    fill(
      body,
      html("p.subject", pill(part), ` under ${rulebook(which.rulebook).title}`),
      part.reason && html("p", part.reason),
      part.warnings.map((text) => html("p.card.warning", text)),
      worked.map((each) => workedItem(each, isUnfolded(each), which.rulebook)),
      others.length > 0 && [html("h3", "Without figures here"), html("ul.others", others.map(otherItem))],
    );
  } catch (error) {
    fill(body, html("p.card.error", errorText(error)));
  }
}

// Another tab may change the work while the drawer is open.
onCheck(() => drawer?.close());

const workedItem = (item, open, id) =>
  html(
    "details.item",
    { open },
    html(
      "summary",
      html("span.title", html("b", item.title), html("cite", item.citation)),
      html("span.pill", { class: toneOf(item) }, item.outcome, item.margin && ` · ${item.margin} dB`),
    ),
    html("p", html("b", `${item.outcome}: `), `${item.reason}.`),
    item.totals ? [item.totals.map((at) => terms(at, id)), item.pairs.map(pair)] : [inputs(item), steps(item.steps)],
    notes("Unverified", item.unverified),
    notes("Confirmed against the regulation’s text", item.confirmed),
    notes("Readings, where the text is silent", item.readings),
  );

const otherItem = ({ title, outcome, reason, citation }) =>
  html("li", html("b", title), html("p", `${outcome}: ${reason}.`), html("cite", citation));

const notes = (title, texts) => texts.length > 0 && html("div.notes", html("b", title), bullets(texts));

const inputs = (item) => [
  html(
    "dl.given",
    item.inputs.map(({ label, value, note }) =>
      html("div", html("dt", label), html("dd", value, note && html("span.quiet", ` ${note}`))),
    ),
  ),
  folded(
    "Why the rule applies",
    item.conditions.map(({ when, here }) => `When ${when}${here && `: here ${here}`}.`),
  ),
];

const steps = (all) =>
  all.length > 0 &&
  html(
    "ol.steps",
    all.map(({ title, citation, name, lines, details }) =>
      html(
        "li",
        html("p.line", html("b", title), html("cite", citation)),
        name
          ? html(
              "div.equation",
              typeset(name),
              html(
                "div.sides",
                lines.map((side) => html("div", typeset(side, "="))),
              ),
            )
          : lines.map((line) => html("div.equation", html("div", typeset(line)))),
        details.map((detail) => html("p.quiet", detail)),
      ),
    ),
  );

const terms = (at, id) => [
  html(
    "table.figures",
    at.position && html("caption", html("b", `Position: ${at.position}`)),
    headerRow(["Worst row of each radio", "From", "Term"], ["Term"]),
    html(
      "tbody",
      at.terms.map(({ name, row, rule, title, ratio }) =>
        html(
          "tr",
          html(
            "th",
            { scope: "row" },
            button(name, () => openDerivation({ rulebook: id, kind: "rows", index: row, item: rule }), {
              class: "link",
            }),
          ),
          html("td", title),
          html("td.number", ratio),
        ),
      ),
    ),
    html("tfoot", html("tr", html("th", { scope: "row", colspan: 2 }, "Total"), html("td.number", at.total))),
  ),
  at.terms
    .filter((term) => term.steps.length)
    .map((term) => html("details", html("summary", `The term of ${term.name}`), steps(term.steps))),
];

const pair = (each) => [
  html("h3", `${each.title}: ${each.name}`),
  html("p", html("b", `${each.outcome}: `), `${each.reason}.`),
  steps(each.steps),
];
