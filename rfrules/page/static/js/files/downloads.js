// The device file, the exhibit and the results.

import { catalog, rulebook } from "../catalog.js";
import { announce, openDialog } from "../dialog.js";
import { button, fill, html } from "../dom.js";
import { bind } from "../inputs/conditions.js";
import { errorText } from "../problems.js";
import { outdatedMeasurements } from "../results/caveats.js";
import { isCleared, pill } from "../results/verdict.js";
import { askForFile, Unreachable } from "../server.js";
import { check } from "../work/checking.js";
import { deviceOf } from "../work/model.js";
import { work } from "../work/store.js";

const CHOICES = {
  style: { legend: "Style", filing: "For filing", full: "Full record" },
  format: { legend: "Format", pdf: "PDF", docx: "Word", html: "HTML" },
  paper: { legend: "Paper", a4: "A4", letter: "Letter" },
};
const STYLES = {
  filing: "A few pages with what the result rests on, as a laboratory files it.",
  full: "Every rule that was tried, each step worked out, and the plots.",
};
const chosen = { style: "filing", format: "pdf", paper: "a4" };

export function saveAs(blob, name) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const fileName = (ending) =>
  `${
    (work.device.name ?? "device")
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 80) || "device"
  }${ending}`;

export async function saveDeviceFile() {
  const { device } = deviceOf(work);
  try {
    const { blob } = await askForFile("device-file", { device, rulebooks: work.rulebooks, notes: work.notices });
    saveAs(blob, fileName(".yaml"));
  } catch (error) {
    // JSON is a device file too, and needs no server.
    if (error instanceof Unreachable) saveAs(new Blob([JSON.stringify(device, null, 2)]), fileName(".json"));
    else announce(errorText(error));
  }
}

export function openExhibitDialog() {
  const { body, footer } = openDialog("Exhibit", "exhibit");
  const [status, aboutStyle] = [html("p", { role: "status" }), html("p.quiet", STYLES[chosen.style])];
  const included = new Set(work.rulebooks);
  const download =
    (route, ending) =>
    async ({ currentTarget }) => {
      const question = {
        device: deviceOf(work).device,
        rulebooks: work.rulebooks.filter((id) => included.has(id)),
        ...chosen,
      };
      currentTarget.disabled = true;
      fill(status, "Writing…");
      try {
        const name = fileName(ending());
        const { blob, warnings } = await askForFile(route, question);
        saveAs(blob, name);
        fill(
          status,
          `${name} is in your downloads.`,
          warnings.map((text) => html("b", ` ${text}`)),
        );
      } catch (error) {
        fill(status, html("span.wrong", errorText(error)));
      }
      currentTarget.disabled = false;
    };
  fill(
    body,
    outdatedMeasurements({ canConfirm: false }),
    html("div.fields", { onchange: () => fill(aboutStyle, STYLES[chosen.style]) }, Object.entries(CHOICES).map(choice)),
    aboutStyle,
    html("h3", "Rulebooks"),
    html(
      "div.included",
      check.results.map((result) => inclusion(result, included)),
    ),
    !check.results.every(isCleared) && html("p.quiet", "Where the device is not cleared, the exhibit says so."),
    html("h3", "Identification"),
    identification(),
  );
  fill(
    footer,
    status,
    button(
      "Results for Excel",
      download("results", () => "-results.csv"),
    ),
    button(
      "Download the exhibit",
      download("exhibit", () => `-exhibit.${chosen.format}`),
      { class: "primary" },
    ),
  );
}

const choice = ([name, { legend, ...options }]) =>
  html(
    "fieldset.field",
    html("legend", legend),
    html(
      "div.switch",
      Object.entries(options).map(([value, words]) =>
        html(
          "label",
          html("input", {
            type: "radio",
            name,
            checked: chosen[name] === value,
            onchange: () => (chosen[name] = value),
          }),
          words,
        ),
      ),
    ),
  );

const inclusion = (result, included) =>
  html(
    "label",
    html("input", {
      type: "checkbox",
      checked: true,
      onchange: ({ target }) => included[target.checked ? "add" : "delete"](result.rulebook),
    }),
    html("span.name", rulebook(result.rulebook).name),
    pill(result),
  );

const identification = () =>
  html(
    "div.identification",
    Object.entries(catalog.identification).map(([key, label]) =>
      html("label.field", html("span", label), bind(html("input"), key)),
    ),
    html("label.field.wide", html("span", "Notes on the device"), bind(html("textarea", { rows: 2 }), "notes")),
  );
