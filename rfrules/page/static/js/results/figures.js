// Each transmitter's figures under the rules that its verdict rests on.

import { button, headerRow, html } from "../dom.js";
import { abridged } from "./abridged.js";
import { openDerivation } from "./derivation.js";
import { toneOf } from "./verdict.js";

export function figureTables(result) {
  const { shown, note } = abridged(
    "figures",
    result.rows.map((row, index) => ({ ...row, index })),
  );
  const uses = shown.flatMap((row) => row.figures.filter((each) => each.value).map((figures) => ({ row, figures })));
  const byRule = Map.groupBy(uses, ({ figures }) => [figures.name, figures.citation, figures.unit].join());
  return [[...byRule.values()].map((each) => ruleTable(result.rulebook, each)), note];
}

function ruleTable(rulebook, uses) {
  const { title, citation, unit, kind } = uses[0].figures;
  const withUnit = (words) => (unit ? `${words} (${unit})` : words);
  const titles = ["MHz", withUnit("Value"), withUnit(kind === "limit" ? "Limit" : "Threshold"), "Ratio", "Margin (dB)"];
  const line = ({ row, figures }) => {
    const open = () => openDerivation({ rulebook, kind: "rows", index: row.index, item: figures.name });
    return html(
      "tr",
      { onclick: open, class: figures.status !== "met" && ["missed", toneOf(figures)] },
      html(
        "th",
        { scope: "row" },
        button(row.name, null, { class: "link", "data-key": `${row.index} ${figures.name}` }),
        figures.shown.length > 0 && html("div.quiet", figures.shown.join("; ")),
      ),
      [figures.frequency, figures.value, figures.limit, figures.ratio, figures.margin].map((text) =>
        html("td.number", text || "–"),
      ),
    );
  };
  return html(
    "table.figures",
    html("caption", html("b", title), html("cite", citation)),
    headerRow(["Transmitter", ...titles], titles),
    html("tbody", uses.map(line)),
  );
}
