// The server's shapes as MathML. A shape is its kind, then its text or its parts.

import { mathml } from "../dom.js";

const upright = (text) => mathml("mi", { mathvariant: "normal" }, text.replaceAll(" ", "\u00a0"));

const SHAPES = {
  variable: (text) => mathml("mi", text),
  word: upright,
  number: (text) => mathml("mn", text),
  operator: (text) =>
    mathml("mo", text === "/" ? { lspace: "0.1em", rspace: "0.1em", stretchy: "false" } : { form: "infix" }, text),
  unit: (text) => [mathml("mspace", { width: "0.2em" }), upright(text)],
  run: (...items) => mathml("mrow", items.map(shape)),
  fraction: (...parts) => mathml("mfrac", parts.map(whole)),
  raised: (...parts) => mathml("msup", parts.map(whole)),
  lowered: (...parts) => mathml("msub", parts.map(whole)),
  root: (body) => mathml("msqrt", shape(body)),
  fenced: ([opening, closing], body) => {
    const inside = whole(body);
    const fence = (sign) => mathml("mo", { stretchy: `${Boolean(inside.querySelector("mfrac"))}` }, sign);
    return mathml("mrow", fence(opening), inside, fence(closing));
  },
};

const shape = ([kind, ...parts]) => SHAPES[kind](...parts);
const whole = (each) => mathml("mrow", shape(each));

/** MathML does not break lines, so a long run is cut before its operators into pieces that can wrap. */
export function typeset(formula, sign) {
  const pieces = sign ? [[["operator", sign]]] : [];
  for (const item of formula[0] === "run" ? formula.slice(1) : [formula]) {
    if (!pieces.length || item[0] === "operator") pieces.push([]);
    pieces.at(-1).push(item);
  }
  return pieces.map((items) => mathml("math", { displaystyle: "true" }, items.map(shape)));
}
