// The work that is open, and its history.

const MOST_UNDOS = 200;

const listeners = [];
let past = [];
let future = [];
let openEdit = null;

export let work = null;

export const onWork = (listener) => listeners.push(listener);

function show(next) {
  work = next;
  for (const listener of listeners) listener(work);
}

export function load(next) {
  [past, future, openEdit] = [[], [], null];
  show(next);
}

/** Changes that share an `edit`, such as the keystrokes in one cell, are undone as one. */
export function change(next, edit = null) {
  if (!edit || edit !== openEdit) past = [...past.slice(1 - MOST_UNDOS), work];
  [future, openEdit] = [[], edit];
  show(next);
}

export function abandon(edit) {
  if (edit !== openEdit) return;
  openEdit = null;
  show(past.pop());
}

export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
export const undo = () => step(past, future);
export const redo = () => step(future, past);

function step(from, to) {
  if (!from.length) return;
  openEdit = null;
  to.push(work);
  show(from.pop());
}
