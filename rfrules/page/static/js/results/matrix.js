// Every transmitter and combination under every rulebook.

import { catalog, rulebook } from "../catalog.js";
import { button, html } from "../dom.js";
import { openDerivation } from "./derivation.js";
import { abridged } from "./abridged.js";
import { isCleared, verdictWords, worstFirst } from "./verdict.js";

export function matrix(results, chosen, choose) {
  const lines = (kind) =>
    results[0][kind].map((_, index) => {
      const parts = results.map((result) => result[kind][index]);
      return { ...parts.toSorted(worstFirst)[0], kind, index, parts };
    });
  const line = ({ name, kind, index, parts }) =>
    html(
      "tr",
      html("th", { scope: "row", title: name }, name),
      parts.map((part, column) => {
        const id = results[column].rulebook;
        return cell(part, id, chosen, () => openDerivation({ rulebook: id, kind, index }), `${kind}${index}`);
      }),
    );
  const [rows, groups] = ["rows", "combinations"].map((kind) => abridged(`matrix ${kind}`, lines(kind)));
  const heading = ({ rulebook: id, unverified }) =>
    html(
      "th",
      { scope: "col", class: id === chosen && "chosen" },
      button([rulebook(id).tag, unverified.length > 0 && "\u2060†"], () => choose(id), {
        title: rulebook(id).title,
        "aria-pressed": `${id === chosen}`,
        "data-key": id,
      }),
    );
  return [
    html(
      "div.matrix-frame",
      html(
        "table.matrix",
        html("thead", html("tr", html("th.corner", { scope: "col" }, "Margin in dB"), results.map(heading))),
        html("tbody", rows.shown.map(line)),
        groups.shown.length > 0 && html("tbody.together", groups.shown.map(line)),
        html(
          "tfoot",
          html(
            "tr",
            html("th", { scope: "row" }, "Whole device"),
            results.map((each) =>
              cell({ ...each, name: "Whole device" }, each.rulebook, chosen, () => choose(each.rulebook), "all"),
            ),
          ),
        ),
      ),
    ),
    rows.note,
    groups.note,
    legend(results),
  ];
}

function cell(part, id, chosen, action, key) {
  const about = `${part.name} under ${rulebook(id).name}: ${verdictWords(part)}${part.margin && `, margin ${part.margin} dB`}${part.isWarned ? ", with a warning" : ""}`;
  return html(
    "td",
    { class: id === chosen && "chosen" },
    button(part.margin || (isCleared(part) && "✓"), action, {
      class: ["tile", part.verdict, part.isWarned && "warned"],
      title: about,
      "aria-label": about,
      "data-key": `${id} ${key}`,
    }),
  );
}

function legend(results) {
  const seen = new Set(results.flatMap((each) => [...each.rows, ...each.combinations]).map((part) => part.verdict));
  const keys = Object.entries(catalog.verdicts)
    .filter(([verdict]) => seen.has(verdict))
    .sort(([, a], [, b]) => b.rank - a.rank);
  return html(
    "p.legend.quiet",
    keys.map(([verdict, { words, meaning }]) =>
      html("span", { title: meaning }, html("span.tile", { class: verdict, "aria-hidden": "true" }), words),
    ),
    results.some((each) => each.warnings.length) &&
      html("span", html("span.tile.waiting.warned", { "aria-hidden": "true" }), "Warning"),
    results.some((each) => each.unverified.length) && html("span", "† Unverified figures"),
    html("span.hint", "Click a figure for its derivation"),
  );
}
