// Cells as a spreadsheet copies them: tabs between them, and quotes round one that holds a line break.

const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n])|([^\t\n]*))([\t\n])/gy;
const HEADER = /^\s*freq|frequency|[([](?:[kMG]Hz|dB[mid]?|m?W|[cm]m)[)\]]/i;

export function parseRows(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.replace(/\r\n?/g, "\n").replace(/\n*$/, "\n").matchAll(CELL)) {
    rows.at(-1).push(bare ?? quoted.replaceAll('""', '"').replace(/\s+/g, " "));
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

/** Such rows go to the table reader, which finds each column by its header. */
export const hasHeaders = (rows) => rows.length > 1 && rows.some((cells) => cells.some((cell) => HEADER.test(cell)));

/** Rows that were copied without headers get a line that says nothing, so that the user can say what each column holds. */
export function withHeaders(text) {
  const rows = parseRows(text);
  const hasFigures =
    rows[0].length > 1 && rows[0].some((cell) => /^[-+−]?[\d.,]+(?:[-–~][\d.,]+)? ?[A-Za-z%]{0,3}$/.test(cell.trim()));
  return hasFigures && !hasHeaders(rows) ? `${rows[0].map(() => "Unnamed").join("\t")}\n${text}` : text;
}

/** A spreadsheet would run a name that starts like a formula. */
const inert = (text) => (/^(?:[=@]|[-+](?![\d.][\w\s.,%±/-]*$|$))/.test(text) ? `'${text}` : text);

export const rowsText = (rows) =>
  rows.map((cells) => cells.map((text) => inert(text.replace(/\s+/g, " "))).join("\t")).join("\n");
