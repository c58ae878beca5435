// Each sum as a bar of its terms, against its limit.

import { html } from "../dom.js";
import { abridged } from "./abridged.js";
import { openDerivation } from "./derivation.js";
import { toneOf } from "./verdict.js";

const COLOURS = 7;
const MOST_TERMS = 7;

export function sumBars(result) {
  const summed = result.combinations.map((each, index) => ({ ...each, index })).filter((each) => each.sums.some((sum) => sum.terms));
  if (!summed.length) return null;
  const { shown, note } = abridged("sums", summed, 8);
  const bars = shown.flatMap((group) => group.sums.filter((sum) => sum.terms).map((sum) => ({ group, sum })));
  // All bars share one scale, and a transmitter keeps its colour.
  const scale = Math.max(1, ...bars.map(({ sum }) => sum.terms.reduce((total, term) => total + term.share, 0)));
  const names = [...new Set(bars.flatMap(({ sum }) => largest(sum.terms).map((term) => term.name)))];
  const colour = (term) => (term.isRest ? "series-rest" : `series-${names.indexOf(term.name) % COLOURS}`);
  return [html("h3", {}, "Sums"), bars.map((each) => bar(result.rulebook, each, scale, colour)), note];
}

function largest(terms) {
  if (terms.length <= MOST_TERMS) return terms;
  const sorted = terms.toSorted((a, b) => b.share - a.share);
  const rest = sorted.splice(MOST_TERMS - 1);
  return [...sorted, { name: `${rest.length} others`, share: rest.reduce((total, term) => total + term.share, 0), isRest: true }];
}

function bar(rulebook, { group, sum }, scale, colour) {
  const terms = largest(sum.terms);
  const percent = (share) => `${(100 * share) / scale}%`;
  const onclick = () => openDerivation({ rulebook, kind: "combinations", index: group.index, item: sum.name });
  return html("button.sum", { type: "button", onclick, class: sum.status !== "met" && ["missed", toneOf(sum)], "data-key": `${group.index} ${sum.name}` },
    html("span.line", {},
      html("span.name", {}, group.name),
      html("span.total", {}, html("b", {}, sum.total), ` of ${sum.bound}`)),
    html("span.track", {},
      terms.map((term) => html("span", { class: colour(term), style: { width: percent(term.share) } })),
      html("span.bound", { style: { left: percent(1) } })),
    html("span.terms", {}, terms.map((term) => html("span", {}, html("i", { class: colour(term) }), `${term.name} `, html("b", {}, term.ratio)))),
    html("cite", {}, sum.label && `Worst at: ${sum.label}. `, `${sum.title}. ${sum.citation}`));
}
