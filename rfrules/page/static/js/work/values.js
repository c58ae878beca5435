// Values are text, as in a device file. The server reads them; here a bare number only gets its unit.

import { field } from "../catalog.js";

const BARE = /^[<>≤≥±+\-−(\s]*[\d.,](?:[\d.,\s±+\-−–~/]|e[-+]?\d|to)*$/i;
const BETWEEN_ITEMS = /\s*;\s*|,\s+/;

export const textOf = (value) => (Array.isArray(value) ? value.join(", ") : (value ?? ""));

export const unitOf = (work, key) => work.units[key] ?? field(key, work.rulebooks).units[0] ?? "";

export const isBare = (text) => BARE.test(text) && /\d/.test(text);

export function withUnit(work, key, typed) {
  const [unit, text, { list, units }] = [unitOf(work, key), typed.trim(), field(key, work.rulebooks)];
  const complete = (item) => {
    if (!unit || !isBare(item)) return item;
    // A duty cycle of 0.5 is half of the time more often than 0.5 %, and that reading is the safe one.
    if (units[0] === "%" && item.includes("/")) return item;
    const share = units[0] === "%" ? Number(item.replace(",", ".")) : NaN;
    return share > 0 && share <= 1 ? `${Number((100 * share).toPrecision(12))} %` : `${item} ${unit}`;
  };
  return list ? text.split(BETWEEN_ITEMS).map(complete).join(", ") : complete(text);
}

/** For each input, the unit that these values first give it. */
export function usualUnits(records) {
  const units = {};
  for (const [key, value] of records.flatMap(Object.entries)) {
    const unit = textOf(value).split(" ").at(-1);
    if (field(key).units.includes(unit)) units[key] ??= unit;
  }
  return units;
}
