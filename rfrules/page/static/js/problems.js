// A problem's fix comes in pieces: words, and choices that would end it.

import { button, html } from "./dom.js";

const piecesText = (pieces) => pieces.map((piece) => (typeof piece === "string" ? piece : `“${piece.label}”`)).join("");

const withButtons = (pieces, choose) =>
  pieces.map((piece) =>
    typeof piece === "string" ? piece : button(piece.label, () => choose(piece), { class: "small" }),
  );

const stopped = (text) => text.replace(/(?<=[^.?!])$/, ".");

export const problemText = ({ message, fix }) => `${stopped(message)} ${stopped(piecesText(fix))}`.trim();

export const errorText = (error) => error.problems?.map(problemText).join(" ") ?? error.message;

export const problemCard = (problem, choose, kind) =>
  html(
    "li.card",
    { class: kind },
    html("p", problem.source && `Line ${problem.line}: `, stopped(problem.message)),
    problem.source && html("pre", problem.source),
    problem.fix.length > 0 && html("p.fix", withButtons(problem.fix, choose)),
  );
