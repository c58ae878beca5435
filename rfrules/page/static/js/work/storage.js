// The browser keeps each device under a key of its own, so that neither another file nor another tab replaces it.

import { catalog, rulebook } from "../catalog.js";

const PREFIX = "rfrules-1:work:";
const OPEN_HERE = "rfrules-1:open";

/** False if the browser's storage is full or switched off. */
export function keep(work) {
  try {
    sessionStorage.setItem(OPEN_HERE, work.id);
    const isEmpty = !work.rows.length && !Object.keys(work.device).length;
    if (isEmpty) forget(work.id);
    else if (JSON.stringify(read(PREFIX + work.id)?.work) !== JSON.stringify(work)) {
      localStorage.setItem(PREFIX + work.id, JSON.stringify({ time: Date.now(), work }));
    }
    return true;
  } catch {
    return false;
  }
}

export const forget = (id) => localStorage.removeItem(PREFIX + id);

/** Each with the `time` of its last change, the latest first. */
export function keptWork() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys
      .map(read)
      .filter(Boolean)
      .sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

export const workOfThisTab = () => keptWork().find(({ work }) => work.id === sessionStorage.getItem(OPEN_HERE))?.work;

export function lastRulebooks() {
  const last = keptWork()[0]?.work.rulebooks.filter(rulebook) ?? [];
  return last.length ? last : catalog.rulebooks.map((each) => each.id);
}

export function onChangeInOtherTab(listener) {
  addEventListener("storage", ({ key }) => {
    const work = key?.startsWith(PREFIX) && read(key)?.work;
    if (work) listener(work);
  });
}

function read(key) {
  try {
    const kept = JSON.parse(localStorage.getItem(key));
    return kept.work.rows && kept.work.rulebooks ? kept : null;
  } catch {
    return null;
  }
}
