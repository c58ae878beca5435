// Each sum as a bar of its terms against its limit: one bar for each position, and then its pairs.

import { headerRow, html } from "../dom.js";
import { abridged } from "./abridged.js";
import { openDerivation } from "./derivation.js";
import { toneOf } from "./verdict.js";

const COLOURS = 7;
const MOST_TERMS = 7;
const NOISE = 1e-9;

export function sumBars(result) {
  const summed = result.combinations
    .map((each, index) => ({ ...each, index }))
    .filter((each) => each.sums.some((sum) => sum.totals));
  if (!summed.length) return null;
  const { shown, note } = abridged("sums", summed, 8);
  const sums = shown.flatMap((group) => group.sums.filter((sum) => sum.totals).map((sum) => ({ group, sum })));
  const totals = sums.flatMap(({ sum }) => sum.totals);
  // All bars share one scale, and a transmitter keeps its colour.
  const scale = Math.max(1, ...totals.map((at) => shareOf(at.terms)));
  const names = [...new Set(totals.flatMap((at) => largest(at.terms).map((term) => term.name)))];
  const colour = (term) => (term.isRest ? "series-rest" : `series-${names.indexOf(term.name) % COLOURS}`);
  const sumBlock = ({ group, sum }) => {
    const onclick = () =>
      openDerivation({ rulebook: result.rulebook, kind: "combinations", index: group.index, item: sum.name });
    const labelOf = (at) => (at.position ? `${at.position}: ${group.name}` : group.name);
    return [
      html("p.sum-title", html("b", sum.title), html("cite", sum.citation)),
      sum.totals.map((at) =>
        html(
          "button.sum",
          {
            type: "button",
            onclick,
            class: missed({ ...sum, ...at }),
            "data-key": `${group.index} ${sum.name} ${at.position}`,
          },
          html(
            "span.line",
            html("span.name", labelOf(at)),
            html("span.total", html("b", at.total), ` of ${sum.bound}`, howMet(sum, at)),
          ),
          bar(largest(at.terms), scale, colour),
        ),
      ),
      sum.pairs.length > 0 && pairTable(sum, onclick),
    ];
  };
  const blocks = sums.map(sumBlock);
  // Combinations under the same sum share its title.
  const isRepeat = (index) =>
    index > 0 && sums[index - 1].sum.name === sums[index].sum.name && !sums[index - 1].sum.pairs.length;
  return [blocks.map((block, index) => block.slice(Number(isRepeat(index)))), note];
}

const shareOf = (terms) => terms.reduce((total, term) => total + term.share, 0);

/** A total that is over its limit and met all the same. */
const howMet = ({ pairs }, { status, terms }) =>
  status === "met" && shareOf(terms) > 1 + NOISE && `, but met ${pairs.length ? "pair by pair" : "term by term"}`;

const missed = (outcome) => outcome.status !== "met" && ["missed", toneOf(outcome)];

function largest(terms) {
  if (terms.length <= MOST_TERMS) return terms;
  const sorted = terms.toSorted((a, b) => b.share - a.share);
  const rest = sorted.splice(MOST_TERMS - 1);
  return [...sorted, { name: `${rest.length} others`, share: shareOf(rest), isRest: true }];
}

function bar(terms, scale, colour) {
  const percent = (share) => `${(100 * share) / scale}%`;
  return [
    html(
      "span.track",
      terms.map((term) => html("span", { class: colour(term), style: { width: percent(term.share) } })),
      html("span.bound", { style: { left: percent(1) } }),
    ),
    html(
      "span.terms",
      terms.map((term) => html("span", html("i", { class: colour(term) }), `${term.name} `, html("b", term.ratio))),
    ),
  ];
}

function pairTable({ pairs, kind }, onclick) {
  const titles = ["Apart", "Value", "Limit", "Outcome"];
  return html(
    "table.figures",
    html("caption", html("b", pairs[0].title), html("cite", pairs[0].citation)),
    headerRow(["Pair", ...titles], titles),
    html(
      "tbody",
      pairs.map((pair) =>
        html(
          "tr",
          { onclick, class: missed({ ...pair, kind }) },
          html("th", { scope: "row" }, pair.name),
          [...pair.figures, pair.outcome].map((text) => html("td.number", text || "–")),
        ),
      ),
    ),
  );
}
