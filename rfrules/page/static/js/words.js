export const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

const conjunction = new Intl.ListFormat("en-GB");

/** Such as "a, b and 7 others". */
export function listed(names, most = 4) {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} others`] : names;
  return conjunction.format(shown);
}

/** "EIRP" and "Measured SAR" in the middle of a sentence. */
export const midSentence = (label) => label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

export const unitText = (unit) => unit.replace(/(?<=m)2$/, "²").replace(/u(?=[VAT])/, "µ");
