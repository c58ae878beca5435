// The work is plain data that is never changed in place, so undo and storage need only keep copies of it.
//
//   device     what holds for the whole device: its name, identification and inputs, as typed
//   rows       each with `values` as typed, the `groups` that it transmits in, and what was `tested`
//   together   "all", "none", or the number of groups
//   columns    inputs that were added to the grid, and `conditions` for the whole device
//   units      the unit that a bare number takes, by input
//   notices    how its file was read, and `doubt` if that did not say what transmits together
//   caveat     what a verdict on a report does not cover

import { catalog, field, inOrder, inputKeys, isInput } from "../catalog.js";
import { withTestedValues } from "./tested.js";
import { textOf, usualUnits } from "./values.js";

const ROOMY_COLUMNS = 7;
const NOT_CONDITIONS = ["name", "notes", "reported", "$schema", ...Object.keys(catalog.identification)];

export const blankWork = (rulebooks) => ({
  id: crypto.randomUUID(),
  device: {},
  rows: [],
  together: "all",
  rulebooks,
  columns: usualKeys("columns", rulebooks),
  conditions: [],
  units: {},
  notices: [],
  caveat: "",
  doubt: false,
});

/** From the content of a device file. */
export function workFrom({ transmitters, simultaneous, ...device }, rulebooks) {
  const groups = Array.isArray(simultaneous) ? simultaneous.map((names) => new Set(names.map(trimmed))) : [];
  const rows = transmitters.map((values) =>
    withTestedValues(
      {
        values: withoutEmpty(values),
        groups: groups.flatMap((names, group) =>
          names.has(trimmed(values.name)) || names.has(radioOf({ values })) ? [group] : [],
        ),
      },
      device,
    ),
  );
  const together =
    groups.length || (Array.isArray(simultaneous) || trimmed(simultaneous).toLowerCase() === "none" ? "none" : "all");
  const work = {
    ...blankWork(rulebooks),
    device: withoutEmpty(device),
    rows,
    together,
    units: usualUnits([device, ...transmitters]),
  };
  // Empty columns make way for filled ones.
  const columns = columnKeys(columnKeys(work).length > ROOMY_COLUMNS ? { rows, columns: [] } : work);
  return { ...work, columns, conditions: conditionKeys(work) };
}

/** The content of its device file, and the place in the grid of each transmitter, as blank rows are left out. */
export function deviceOf(work) {
  const places = work.rows.flatMap((row, place) => (isBlank(row) ? [] : [place]));
  const rows = places.map((place) => work.rows[place]);
  const groups = groupNumbers(work)
    .map((group) => membersOf(rows, group))
    .filter((names) => names.length);
  const device = {
    name: "Device",
    ...work.device,
    transmitters: rows.map((row) => ({ name: "", ...row.values })),
    simultaneous: groups.length ? groups : work.together === "all" ? "all" : "none",
  };
  return { device, places };
}

/** A radio's name stands for its rows if all of them take part. */
function membersOf(rows, group) {
  const partly = new Set(rows.filter((row) => !row.groups.includes(group)).map(radioOf));
  const name = (row) => (radioOf(row) && !partly.has(radioOf(row)) ? radioOf(row) : trimmed(row.values.name));
  return [...new Set(rows.filter((row) => row.groups.includes(group)).map(name))];
}

export const groupNumbers = (work) => (Number.isInteger(work.together) ? [...Array(work.together).keys()] : []);

export const radioOf = (row) => trimmed(row.values.radio).replace(/^(?:[-–—/]+|n\/?a)$/i, "");

export const isBlank = (row) => Object.keys(row.values).length === 0;

export const OWN_KEYS = ["name", "radio"];

const givenKeys = (rows) => rows.flatMap((row) => Object.keys(row.values));

export const columnKeys = (work) => [...new Set([...OWN_KEYS, ...inOrder([...work.columns, ...givenKeys(work.rows)])])];

function usualKeys(kind, rulebooks) {
  const declared = inputKeys(rulebooks);
  return catalog.usual[kind].filter((key) => declared.includes(key) || !declared.length);
}

export function conditionKeys(work) {
  const usual = usualKeys("conditions", work.rulebooks);
  const given = Object.keys(work.device).filter((key) => !NOT_CONDITIONS.includes(key));
  return [...new Set([...usual, ...inOrder([...work.conditions, ...given])])];
}

/** What holds for a row that leaves the cell empty. */
export const inheritedText = (work, key) =>
  isInput(key) ? textOf(work.device[key]) || field(key, work.rulebooks).default : "";

export const withoutEmpty = (values) =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => textOf(value).trim()));

const trimmed = (value) => textOf(value).trim();
