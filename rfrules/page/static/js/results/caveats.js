// What a reader must know beside a verdict.

import { field } from "../catalog.js";
import { bullets, button, folded, html } from "../dom.js";
import { listed, midSentence } from "../words.js";
import { check } from "../work/checking.js";
import { change, work } from "../work/store.js";
import { changedSinceTest, withTestedValues } from "../work/tested.js";
import { textOf } from "../work/values.js";
import { askButtons } from "./obstacles.js";

export const warnings = (result) =>
  result.warnings.length > 0 &&
  html(
    "ul.cards",
    result.warnings.map(({ text, names, asks }) => {
      const place = check.places[result.rows.findIndex((row) => row.name === names[0])];
      return html("li.card.warning", html("p", html("b", `${listed(names)}: `), text), askButtons(asks, place));
    }),
  );

export const smallPrint = (result) => [
  result.unverified.length > 0 &&
    html(
      "div.unverified",
      html("h3", "This result rests on unverified figures; check them in the regulation"),
      bullets(result.unverified),
    ),
  folded("Confirmed against the regulation’s text", result.confirmed),
  folded("Readings, where the text is silent", result.readings),
];

/** One keystroke could otherwise carry a measurement to a distance or power at which it was never made. */
export function outdatedMeasurements({ canConfirm = true } = {}) {
  const rows = changedSinceTest(work);
  if (!rows.length) return null;
  const then = new Set(
    rows.flatMap(({ changed }) => changed.map(([key, value]) => `${midSentence(field(key).label)} ${textOf(value)}`)),
  );
  const confirm = () => change({ ...work, rows: work.rows.map((row) => withTestedValues(row, work.device)) });
  return html(
    "div.card.open",
    html(
      "p",
      html("b", "A measurement holds only for what was measured. "),
      `The results of ${listed(rows.map(({ row }) => row.values.name ?? ""))} were entered with ${listed([...then])}. `,
      "The verdict takes them to hold for the new values.",
    ),
    canConfirm && html("p.buttons", button("They were measured with the new values", confirm, { class: "small" })),
  );
}
