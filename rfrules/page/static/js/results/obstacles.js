// Why a row or a combination is not cleared, and what would clear it.

import { catalog, field } from "../catalog.js";
import { button, fill, html } from "../dom.js";
import { goToCondition } from "../inputs/conditions.js";
import { goToCell } from "../inputs/grid_cursor.js";
import { errorText } from "../problems.js";
import { ask } from "../server.js";
import { midSentence } from "../words.js";
import { check, isCurrent } from "../work/checking.js";
import { withCells, withDeviceValue } from "../work/edits.js";
import { columnKeys, isBlank } from "../work/model.js";
import { change, work } from "../work/store.js";
import { abridged } from "./abridged.js";
import { isCleared, pill, worstFirst } from "./verdict.js";

const MOST_SHOWN = 4;
// Solving is slow, so it waits for the typing to pause, and goes through the list one at a time.
const PAUSE_MS = 350;

export function obstacles(result) {
  const parts = ["rows", "combinations"].flatMap((kind) =>
    result[kind].map((part, index) => ({ ...part, kind, index })),
  );
  const held = parts.filter((part) => !isCleared(part));
  // A combination's sum means little while one of its rows is in the way.
  const rows = held.filter((part) => part.kind === "rows");
  const { shown, note } = abridged("obstacles", (rows.length ? rows : held).toSorted(worstFirst), MOST_SHOWN);
  if (!shown.length) return null;
  const cards = shown.map(card);
  findRemedies(
    result.rulebook,
    cards.filter((each) => each.remedies),
    check.question,
  );
  return [
    html(
      "ul.cards",
      cards.map((each) => each.element),
    ),
    note,
  ];
}

function card(part) {
  const remedies =
    part.verdict !== "incomplete" && html("div.remedies", html("p.quiet", "Looking for what would clear it…"));
  const element = html(
    "li.card",
    { class: part.verdict },
    html("div.heading", html("h3", { title: part.name }, part.name), pill(part)),
    html("p.reason", part.reason),
    askButtons(part.asks ?? [], part.kind === "rows" ? check.places[part.index] : null),
    remedies,
  );
  return { part, element, remedies };
}

/** A way to each input that a rule asks for and that is lacking: in the row at `place`, or without one in any row. */
export function askButtons(keys, place) {
  const lackingRow = (key) => (place == null ? check.places : [place]).find((row) => !work.rows[row].values[key]);
  const isOfRows = (key) => place != null || field(key).measured || field(key).list || columnKeys(work).includes(key);
  const go = (key) =>
    catalog.usual.conditions.includes(key) || !isOfRows(key) ? goToCondition(key) : goToCell(lackingRow(key), key);
  const lacking = keys.filter((key) => !work.device[key] && lackingRow(key) != null);
  return (
    lacking.length > 0 &&
    html(
      "p.buttons",
      lacking.map((key) =>
        button(`Enter ${midSentence(field(key).label)}`, () => go(key), { class: "small", title: field(key).title }),
      ),
    )
  );
}

async function findRemedies(rulebook, cards, question) {
  await new Promise((resume) => setTimeout(resume, PAUSE_MS));
  for (const { part, remedies } of cards) {
    if (!isCurrent(question) || !remedies.isConnected) return;
    try {
      const answer = await ask("remedies", { ...question, rulebook, kind: part.kind, index: part.index });
      if (isCurrent(question)) fill(remedies, remedyList(answer.remedies, part));
    } catch (error) {
      fill(remedies, html("p.quiet", errorText(error)));
    }
  }
}

function remedyList(remedies, part) {
  if (!remedies.length) return html("p.quiet", "No change of distance, gain or power alone would clear it.");
  const isOneOfSeveral = part.kind === "rows" && check.results[0].combinations.length > 0;
  return [
    html("p.quiet", `Any one of these would clear it${isOneOfSeveral ? " on its own; sums may ask for more" : ""}:`),
    html(
      "ul",
      remedies.map((each) => {
        const what = `${field(each.key).label}${each.ofChains ? ", of all chains together" : ""}${each.name ? ` of ${each.name}` : ""}`;
        return html(
          "li",
          html("span", what, each.isUnverified && html("span.quiet", " (rests on unverified figures)")),
          html("b", `${each.isLeast ? "≥" : "≤"} ${each.value.replace("-", "−")}`),
          each.canApply
            ? button("Apply", () => apply(each), { class: "small", "aria-label": `Apply: ${what} ${each.value}` })
            : html("span"),
        );
      }),
    ),
  ];
}

function apply({ key, value, rows }) {
  const places = rows.map((row) => check.places[row]);
  const isForAll = work.rows.every((row, place) => isBlank(row) || (places.includes(place) && !row.values[key]));
  change(
    isForAll
      ? withDeviceValue(work, key, value)
      : withCells(
          work,
          places.map((place) => [place, key, value]),
        ),
  );
}
