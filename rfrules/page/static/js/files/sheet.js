// A sheet as it was read, with a list under each header to say what that column holds.

import { catalog, field, inputKeys, isInput } from "../catalog.js";
import { button, html } from "../dom.js";
import { counted, unitText } from "../words.js";

const ROLES = {
  ignore: "Leave out",
  name: "Name",
  radio: "Radio",
  label: "Part of the name",
  frequency_low: "Lowest frequency",
  frequency_high: "Highest frequency",
  added: "Added to the power",
  chains: "Number of chains",
};

const letter = (column) =>
  (column >= 26 ? letter(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

function readingWords(reading) {
  const [key, unit] = reading.split(" ");
  return `${(!isInput(key) && ROLES[key]) || field(key).label}${unit ? ` (${unitText(unit)})` : ""}`;
}

function readings() {
  const inputs = inputKeys(catalog.rulebooks.map((each) => each.id)).flatMap((key) => {
    const { units } = field(key);
    return units.length ? [...units, ...(units[0] === "dBi" ? ["numeric"] : [])].map((unit) => `${key} ${unit}`) : key;
  });
  return ["ignore", "name", "radio", ...inputs, "frequency_low MHz", "frequency_high MHz"];
}

function chooser({ target, reading }, choose) {
  const onchange = (event) => choose({ option: "column", key: target, value: event.target.value });
  return html(
    "select",
    { "aria-label": `What ${target.replace(/^(?=[A-Z]+$)/, "column ")} holds`, "data-key": target, onchange },
    !reading && html("option", { value: "" }, "Choose…"),
    [...new Set([...readings(), reading])]
      .filter(Boolean)
      .map((value) => html("option", { value, selected: value === reading }, readingWords(value))),
  );
}

export function sheetTable({ name, rows, moreRows, columns }, problems, choose, options) {
  const across = [
    ...Array(Math.max(...rows.map((row) => row.texts.length), ...columns.map((each) => each.column + 1))).keys(),
  ];
  const headed = new Map(columns.map((each) => [`${each.row},${each.column}`, each]));
  const wrong = new Set(problems.flatMap((each) => each.message.match(/(?<=\b[Cc]ell )[A-Z]+\d+/) ?? []));
  const cell = (row, column) => {
    const header = headed.get(`${row.number},${column}`);
    const above = columns.findLast((each) => each.column === column && each.row <= row.number);
    const isUnclear = wrong.has(`${letter(column)}${row.number + 1}`) || header?.reading === "";
    return html(
      "td",
      { class: [isUnclear && "unclear", header && "header", above?.reading === "ignore" && "left-out"] },
      row.texts[column],
      header && chooser(header, choose),
    );
  };
  // With no header known, the columns are named by their letters.
  const heading = (column) =>
    html(
      "th",
      { scope: "col" },
      letter(column),
      !columns.length && chooser({ target: letter(column), reading: options.column?.[letter(column)] ?? "" }, choose),
    );
  const rowHeading = ({ number }) =>
    html(
      "th",
      { scope: "row" },
      wrong.size > 0 &&
        across.some((column) => wrong.has(`${letter(column)}${number + 1}`) && !headed.has(`${number},${column}`))
        ? button(
            `Leave out row ${number + 1}`,
            () => choose({ option: "column", key: `row ${number + 1}`, value: "ignore" }),
            { class: "small" },
          )
        : `${number + 1}`,
    );
  return [
    html(
      "div.sheet-frame",
      { tabindex: "0", role: "group", "aria-label": `${name || "The table"} as it was read` },
      html(
        "table.sheet",
        html("thead", html("tr", html("th", { scope: "col" }, html("span.unseen", "Row")), across.map(heading))),
        html(
          "tbody",
          rows.map((row) =>
            html(
              "tr",
              rowHeading(row),
              across.map((column) => cell(row, column)),
            ),
          ),
        ),
      ),
    ),
    moreRows > 0 && html("p.quiet", `${counted(moreRows, "more row")} follow.`),
  ];
}
