// Each function gives the work after one kind of edit.

import { groupNumbers, isBlank, withoutEmpty } from "./model.js";
import { afterChange } from "./tested.js";
import { withUnit } from "./values.js";

/** `cells` are [row, key, text]. Rows are added as needed, and take part in every group, which is the safe side. */
export function withCells(work, cells) {
  const rows = [...work.rows];
  const started = new Set();
  for (const [place, key, text] of cells) {
    if (place >= rows.length && !text.trim()) continue;
    while (rows.length <= place) rows.push({ values: {}, groups: [] });
    const row = rows[place];
    const groups = isBlank(row) ? groupNumbers(work) : row.groups;
    if (isBlank(row) && text.trim()) started.add(place);
    const values = withoutEmpty({ ...row.values, [key]: withUnit(work, key, text) });
    rows[place] = afterChange({ ...row, groups, values }, key, work.device);
  }
  const names = namesOf(rows);
  for (const place of started) {
    const { values } = rows[place];
    if (!values.name)
      rows[place] = { ...rows[place], values: { name: freeName(`Transmitter ${place + 1}`, names), ...values } };
  }
  return { ...work, rows };
}

export function withDeviceValue(work, key, text) {
  const device = withoutEmpty({ ...work.device, [key]: text });
  return { ...work, device, rows: work.rows.map((row) => afterChange(row, key, device)) };
}

export function withoutColumn(work, key) {
  const filled = [...work.rows.keys()].filter((place) => work.rows[place].values[key]);
  return {
    ...withCells(
      work,
      filled.map((place) => [place, key, ""]),
    ),
    columns: work.columns.filter((each) => each !== key),
  };
}

export const withoutRows = (work, first, last) => ({ ...work, rows: work.rows.toSpliced(first, last - first + 1) });

export function withRowsAdded(work, added, place = work.rows.length) {
  const names = namesOf(work.rows);
  const named = added.map((row) => ({
    ...row,
    values: { ...row.values, name: freeName(row.values.name ?? "Transmitter", names) },
  }));
  return { ...work, rows: work.rows.toSpliced(place, 0, ...named) };
}

export function withGroupMembers(work, group, places, takesPart) {
  const changed = (row) => ({
    ...row,
    groups: [...row.groups.filter((each) => each !== group), ...(takesPart ? [group] : [])],
  });
  const chosen = new Set(places);
  return { ...work, rows: work.rows.map((row, place) => (chosen.has(place) ? changed(row) : row)) };
}

/** It starts with every row. */
export function withNewGroup(work) {
  const group = groupNumbers(work).length;
  const rows = group ? work.rows : work.rows.map((row) => ({ ...row, groups: [] }));
  return withGroupMembers({ ...work, rows, together: group + 1 }, group, rows.keys(), true);
}

export function withoutGroup(work, group) {
  const renumbered = (groups) =>
    groups.filter((each) => each !== group).map((each) => (each > group ? each - 1 : each));
  return {
    ...work,
    together: work.together - 1,
    rows: work.rows.map((row) => ({ ...row, groups: renumbered(row.groups) })),
  };
}

const namesOf = (rows) => new Set(rows.map((row) => row.values.name));

function freeName(wanted, taken) {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} (${number})`;
  taken.add(name);
  return name;
}
