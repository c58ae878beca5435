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

/** Each `row` whose inputs have `changed` since its measured results were entered, with their values then. */
export function changedSinceTest({ rows, device }) {
  const changes = (row) =>
    Object.entries(row.tested).filter(([key, then]) => textOf(row.values[key] ?? device[key]) !== textOf(then));
  return rows
    .filter((row) => row.tested)
    .map((row) => ({ row, changed: changes(row) }))
    .filter(({ changed }) => changed.length);
}
