// A measurement holds for what was measured. Each row remembers its other inputs as they were when it got one.

import { field, isInput } from "../catalog.js";
import { textOf } from "./values.js";

const isMeasured = (key) => Boolean(field(key).measured);

export function withTestedValues(row, device) {
  const stated = Object.entries({ ...device, ...row.values }).filter(([key, value]) => isInput(key) && textOf(value));
  const others = stated.filter(([key]) => !isMeasured(key));
  return { ...row, tested: others.length < stated.length ? Object.fromEntries(others) : undefined };
}

export const afterChange = (row, key, device) => (isMeasured(key) ? withTestedValues(row, device) : row);

/** The inputs that have changed since a row's measured results were entered, each with its value then. */
export function changedSinceTest(row, device) {
  const now = { ...device, ...row.values };
  return Object.entries(row.tested ?? {}).filter(([key, then]) => textOf(now[key]) !== textOf(then));
}
