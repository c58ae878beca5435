// The name of the device, and the inputs that hold for every row that gives none.

import { BY_RULEBOOK, field } from "../catalog.js";
import { button, byId, fill, html } from "../dom.js";
import { problemText } from "../problems.js";
import { counted, unitText } from "../words.js";
import { check, onCheck } from "../work/checking.js";
import { withDeviceValue } from "../work/edits.js";
import { conditionKeys } from "../work/model.js";
import { change, onWork, work } from "../work/store.js";
import { isBare, textOf, unitOf, withUnit } from "../work/values.js";
import { pickInput } from "./picker.js";

const section = byId("conditions");
const name = byId("device-name");
let drawnLayout = "";
let boxes = new Map();

/** Ties a control to a key of the device. One visit to it is one step of undo. */
export function bind(control, key) {
  let visit = {};
  control.value = textOf(work?.device[key]);
  control.addEventListener("focus", () => (visit = {}));
  control.addEventListener("input", () =>
    change(withDeviceValue(work, key, withUnit(work, key, control.value)), visit),
  );
  return control;
}

export function goToCondition(key) {
  if (!boxes.has(key)) change({ ...work, conditions: [...work.conditions, key] });
  boxes.get(key).control.focus();
}

function box(key) {
  const { label, title, choices, default: usual } = field(key, work.rulebooks);
  const given = textOf(work.device[key]);
  const attributes = { id: `condition-${key}`, "data-key": key, "aria-describedby": `about-${key}` };
  const options = [...new Set(["", ...choices, given])].map((value) =>
    html(
      "option",
      { value },
      value || (usual === BY_RULEBOOK ? `default, ${usual}` : usual ? `${usual} (default)` : "not given"),
    ),
  );
  const control = choices.length
    ? html("select", attributes, options)
    : html("input", { ...attributes, placeholder: usual, autocomplete: "off", onblur: () => show(key, true) });
  const [unit, problem] = [html("span.unit"), html("p.wrong", { id: `about-${key}` })];
  const element = html(
    "div.field",
    { title },
    html("label", { for: attributes.id }, label),
    html("div.control", bind(control, key), unit),
    problem,
  );
  return { element, control, unit, problem };
}

function show(key, isLeaving = false) {
  if (!boxes.has(key)) return;
  const { control, unit, problem } = boxes.get(key);
  const text = textOf(work.device[key]);
  if (isLeaving || withUnit(work, key, control.value) !== text) control.value = text;
  const lacksUnit = isBare(control.value) || (!control.value && !control.placeholder);
  unit.textContent = lacksUnit ? unitText(unitOf(work, key)) : "";
  const found = check.problems.find((each) => each.row == null && each.key === key);
  control.setAttribute("aria-invalid", `${Boolean(found)}`);
  problem.textContent = found ? problemText(found) : overriding(key);
  problem.className = found ? "wrong" : "overridden";
}

/** Otherwise a change here that some rows do not follow would go unnoticed. */
function overriding(key) {
  const count = work.rows.filter((row) => row.values[key]).length;
  return count && work.device[key]
    ? `Not for ${counted(count, "row")} with a value of ${count > 1 ? "their" : "its"} own`
    : "";
}

onWork(() => {
  const keys = conditionKeys(work);
  const layout = JSON.stringify([work.id, keys, work.rulebooks]);
  if (layout !== drawnLayout) {
    drawnLayout = layout;
    boxes = new Map(keys.map((key) => [key, box(key)]));
    const more = () => pickInput("Add an input for the whole device", keys, goToCondition);
    fill(
      section,
      [...boxes.values()].map((each) => each.element),
      button("More…", more, { class: "small", "data-key": "more inputs" }),
    );
  }
  if (name.value.trim() !== textOf(work.device.name)) name.value = textOf(work.device.name);
  for (const key of keys) show(key);
});
onCheck(() => boxes.forEach((_, key) => show(key)));
bind(name, "name");
