// What transmits together: all radios, none, or groups that are ticked one by one.

import { button, byId, fill, html } from "../dom.js";
import { withGroupMembers, withNewGroup, withoutGroup } from "../work/edits.js";
import { groupNumbers, isBlank, radioOf } from "../work/model.js";
import { change, onWork, work } from "../work/store.js";

const MODES = { all: "All radios", none: "None", groups: "Only these" };

let isByRow = false;
let drawn = "";

const decide = (next) => change({ ...next, doubt: false });
const takesPart = (place, group) => work.rows[place].groups.includes(group);

/** Each with its name and the places of its rows. */
function radios() {
  const places = [...work.rows.keys()].filter((place) => !isBlank(work.rows[place]));
  const grouped = Map.groupBy(places, (place) => radioOf(work.rows[place]) || place);
  return [...grouped].map(([radio, rows]) => (typeof radio === "string" ? { name: radio, rows } : ownRow(radio)));
}

const ownRow = (place) => ({ name: work.rows[place].values.name ?? `Row ${place + 1}`, rows: [place] });

function groupLine(group, all) {
  const isSplit = ({ rows }) => isByRow || rows.some((place) => takesPart(place, group) !== takesPart(rows[0], group));
  const chip = ({ name, rows }) =>
    html(
      "label.chip",
      html("input", {
        type: "checkbox",
        checked: takesPart(rows[0], group),
        "data-key": `${group}:${rows[0]}`,
        onchange: ({ target }) => decide(withGroupMembers(work, group, rows, target.checked)),
      }),
      name,
    );
  return html(
    "div.group",
    { role: "group", "aria-label": `Combination ${group + 1}` },
    html("div.chips", all.flatMap((radio) => (isSplit(radio) ? radio.rows.map(ownRow) : radio)).map(chip)),
    work.together > 1 &&
      button("×", () => decide(withoutGroup(work, group)), {
        class: "close",
        "aria-label": `Remove combination ${group + 1}`,
      }),
  );
}

function modeSwitch(mode) {
  const choose = (chosen) => decide(chosen === "groups" ? withNewGroup(work) : { ...work, together: chosen });
  return html(
    "div.switch",
    { role: "radiogroup", "aria-label": "What transmits together" },
    Object.entries(MODES).map(([value, words]) =>
      html(
        "label",
        html("input", {
          type: "radio",
          name: "together",
          checked: value === mode,
          "data-key": value,
          onchange: () => choose(value),
        }),
        words,
      ),
    ),
  );
}

function draw() {
  const [all, groups] = [radios(), groupNumbers(work)];
  const state = JSON.stringify([
    work.together,
    work.doubt,
    isByRow,
    groups.length && [all, work.rows.map((row) => [row.values.name, row.groups])],
  ]);
  if (state === drawn) return;
  drawn = state;
  const byRow = html("input", {
    type: "checkbox",
    checked: isByRow,
    "data-key": "by row",
    onchange: () => {
      isByRow = !isByRow;
      draw();
    },
  });
  fill(
    byId("together"),
    html("div.heading", html("h2", "Transmitting together"), modeSwitch(groups.length ? "groups" : work.together)),
    work.doubt &&
      html(
        "p.card.open",
        "The table does not say what transmits together, so all of its rows are added up. ",
        "Give rows that take turns the same radio, or choose here. ",
        button("They all do", () => decide(work), { class: "small" }),
      ),
    groups.map((group) => groupLine(group, all)),
    groups.length > 0 &&
      html(
        "p.buttons",
        button("Add a combination", () => decide(withNewGroup(work)), { class: "small", "data-key": "add" }),
        all.some((radio) => radio.rows.length > 1) && html("label.quiet", byRow, "Tick single rows of a radio"),
      ),
    !groups.length &&
      html(
        "p.quiet",
        work.together === "all"
          ? "Each radio counts once in a sum, by its worst row."
          : "Each row is judged alone, and nothing is added up.",
      ),
  );
}

onWork(draw);
