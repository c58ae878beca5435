import { catalog } from "../catalog.js";
import { button, byId, fill, html } from "../dom.js";
import { change, onWork, work } from "../work/store.js";

const IDS = catalog.rulebooks.map((each) => each.id);
let drawn = null;

const tick = (isTicked) => change({ ...work, rulebooks: IDS.filter(isTicked) });

const option = ({ id, name, title, authority }) =>
  html(
    "label.rulebook",
    { title },
    html("input", {
      type: "checkbox",
      checked: work.rulebooks.includes(id),
      "data-key": id,
      onchange: ({ target }) => tick((each) => (each === id ? target.checked : work.rulebooks.includes(each))),
    }),
    html("span", html("b", name), html("span.quiet", authority)),
  );

onWork(() => {
  if (work.rulebooks === drawn) return;
  drawn = work.rulebooks;
  const isAll = work.rulebooks.length === IDS.length;
  fill(
    byId("rulebooks"),
    html(
      "div.heading",
      html("h2", "Rulebooks"),
      button(isAll ? "Untick all" : "Tick all", () => tick(() => !isAll), { class: "small", "data-key": "tick all" }),
    ),
    html("div.rulebooks", catalog.rulebooks.map(option)),
  );
});
