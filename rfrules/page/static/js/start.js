// The first view: recent work and the examples.

import { catalog } from "./catalog.js";
import { announce } from "./dialog.js";
import { forgetReport } from "./audit/kept_report.js";
import { button, byId, fill, html } from "./dom.js";
import { openFile, openWork } from "./files/opening.js";
import { errorText } from "./problems.js";
import { get } from "./server.js";
import { showView } from "./views.js";
import { counted } from "./words.js";
import { forget, keptWork } from "./work/storage.js";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function showStart() {
  const kept = keptWork();
  fill(
    byId("recent"),
    kept.length > 0 && [html("h3", "Your devices, kept in this browser"), html("ul.tiles", kept.map(keptTile))],
  );
  fill(byId("examples"), html("h3", "Examples"), html("ul.tiles", catalog.examples.map(exampleTile)));
  forgetReport();
  showView("start");
}

const tile = (title, about, open, ...rest) =>
  html("li", button([html("b", title), html("span.quiet", about)], open), rest);

function keptTile({ work, time }) {
  const name = work.device.name ?? "Unnamed device";
  const remove = () => {
    if (!confirm(`Remove “${name}” from this browser? Files that you saved are not touched.`)) return;
    forget(work.id);
    showStart();
  };
  return tile(
    name,
    `${counted(work.rows.length, "transmitter")} · ${WHEN.format(time)}`,
    () => openWork(work),
    button("×", remove, { class: "close", "aria-label": `Remove ${name}` }),
  );
}

const exampleTile = ({ file, title, about }) =>
  tile(title, about, async () => {
    try {
      await openFile(new File([await (await get(`examples/${encodeURIComponent(file)}`)).blob()], file));
    } catch (error) {
      announce(errorText(error));
    }
  });
