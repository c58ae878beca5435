// What the server offers: rulebooks, their inputs, the words for verdicts, and examples.

import { get } from "./server.js";

export const catalog = await (await get("api/catalog")).json();

const OWN_COLUMNS = {
  name: { label: "Name", title: "A name of its own for each mode of each radio" },
  radio: { label: "Radio", title: "Rows of one radio take turns. A row without one is a radio of its own" },
  notes: { label: "Notes", title: "Free text, which is not printed" },
};
export const BY_RULEBOOK = "by rulebook";
const PLAIN = { title: "", citation: "", units: [], choices: [], default: "" };

const FIELDS = new Map();
for (const { inputs } of catalog.rulebooks) {
  for (const [key, input] of Object.entries(inputs)) if (!FIELDS.has(key)) FIELDS.set(key, input);
}

export const rulebook = (id) => catalog.rulebooks.find((each) => each.id === id);

export const isInput = (key) => FIELDS.has(key);

/** How a key is labelled and typed. The rulebooks of `ids` may differ on its default. */
export function field(key, ids = []) {
  if (Object.hasOwn(OWN_COLUMNS, key)) return { key, ...PLAIN, ...OWN_COLUMNS[key] };
  const declared = ids
    .map((id) => rulebook(id).inputs)
    .filter((inputs) => Object.hasOwn(inputs, key))
    .map((inputs) => inputs[key]);
  const first = declared[0] ?? FIELDS.get(key) ?? { ...PLAIN, label: key };
  const isAgreed = declared.every((each) => each.default === first.default);
  return { ...first, key, default: isAgreed ? first.default : BY_RULEBOOK };
}

export const inputKeys = (ids) => [...new Set(ids.flatMap((id) => Object.keys(rulebook(id).inputs)))];

/** In the order of the rule files. */
export function inOrder(keys) {
  const wanted = new Set(keys);
  return [...new Set([...[...FIELDS.keys()].filter((key) => wanted.has(key)), ...wanted])];
}
