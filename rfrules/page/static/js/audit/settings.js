// What settles a report that leaves something unsaid.

import { catalog, field } from "../catalog.js";
import { html } from "../dom.js";
import { withoutEmpty } from "../work/model.js";

const labelled = (words, control) => html("label.field", html("span", words), control);

const select = (name, options, chosen) =>
  html(
    "select",
    { name },
    options.map(([value, words]) => html("option", { value, selected: value === chosen }, words)),
  );

export function settingsForm(options, { headers, roles, findings }, auditAgain) {
  const stated = (key) => {
    const { label, units, choices } = field(key);
    const given = options.set?.[key];
    return labelled(
      units.length ? `${label} (${units[0]})` : label,
      choices.length
        ? select(key, [["", "as stated"], ...choices.map((each) => [each, each])], given)
        : html("input", { name: key, value: given, placeholder: "as stated", autocomplete: "off" }),
    );
  };
  const onsubmit = (event) => {
    event.preventDefault();
    const { rulebook, pages, header, role, unit, ...inputs } = Object.fromEntries(new FormData(event.target));
    const completed = Object.entries(inputs).map(([key, text]) => [
      key,
      /^[-+]?[\d.,]+$/.test(text.trim()) ? `${text} ${field(key).units[0]}` : text,
    ]);
    const column = header ? { ...options.column, [header]: `${role} ${unit}`.trim() } : options.column;
    auditAgain({ ...options, rulebook, pages, column, set: withoutEmpty(Object.fromEntries(completed)) });
  };
  const chosenColumns = Object.entries(options.column ?? {}).map(([header, reading]) => `“${header}” as ${reading}`);
  return html(
    "details",
    { open: findings.every((each) => each.finding === "not_checked") },
    html("summary", "Settings"),
    html(
      "form",
      { onsubmit },
      html(
        "div.fields",
        labelled(
          "Rulebook",
          select(
            "rulebook",
            [["", "as cited"], ...catalog.rulebooks.map(({ id, name }) => [id, name])],
            options.rulebook,
          ),
        ),
        labelled(
          "Pages",
          html("input", { name: "pages", value: options.pages, placeholder: "all, or as 5-9", autocomplete: "off" }),
        ),
        catalog.usual.ofReports.map(stated),
      ),
      headers.length > 0 &&
        html(
          "div.fields",
          labelled("The column", select("header", [["", "choose…"], ...headers.map((each) => [each, each])])),
          labelled("holds", select("role", Object.entries(roles))),
          labelled("in the unit", html("input", { name: "unit", placeholder: "of its header", autocomplete: "off" })),
        ),
      chosenColumns.length > 0 && html("p.quiet", `Read by your choice: ${chosenColumns.join("; ")}.`),
      html(
        "div.buttons",
        html("button.primary", { type: "submit" }, "Audit again"),
        html("button", { type: "button", onclick: () => auditAgain({}) }, "Reset"),
      ),
    ),
  );
}
