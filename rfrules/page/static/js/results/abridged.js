// Of a long list, the worst few show until the user asks for all.

import { button, html } from "../dom.js";
import { worstFirst } from "./verdict.js";

const MOST = 16;
const unfolded = new Set();

export const unfolding = new EventTarget();

export function abridged(key, parts, most = MOST) {
  if (parts.length <= most + most / 4) return { shown: parts };
  const isAll = unfolded.has(key);
  const toggle = () => {
    unfolded[isAll ? "delete" : "add"](key);
    unfolding.dispatchEvent(new Event("change"));
  };
  return {
    shown: isAll ? parts : parts.toSorted(worstFirst).slice(0, most),
    note: html(
      "p.quiet",
      !isAll && `The worst ${most} of ${parts.length}. `,
      button(isAll ? `Show the worst ${most}` : "Show all", toggle, { class: "link", "data-key": key }),
    ),
  };
}
