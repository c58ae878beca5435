// Chooses among the inputs that the ticked rulebooks declare.

import { field, inputKeys } from "../catalog.js";
import { openDialog } from "../dialog.js";
import { button, fill, html } from "../dom.js";
import { unitText } from "../words.js";
import { work } from "../work/store.js";

export function pickInput(title, taken, onPick) {
  const { body, close } = openDialog(title, "picker");
  const fields = inputKeys(work.rulebooks)
    .filter((key) => !taken.includes(key))
    .map((key) => field(key, work.rulebooks));
  const list = html("ul");
  const option = ({ key, label, title, units }) =>
    html(
      "li",
      button([html("b", label), html("span.unit", unitText(units[0] ?? "")), html("span.quiet", title)], () => {
        close();
        onPick(key);
      }),
    );
  const show = () => {
    const found = fields.filter((each) =>
      `${each.label} ${each.title}`.toLowerCase().includes(search.value.toLowerCase()),
    );
    fill(list, found.length ? found.map(option) : html("li.quiet", "The ticked rulebooks have no other such input."));
  };
  const onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    list.querySelector("button")?.click();
  };
  const search = html("input", {
    type: "search",
    "aria-label": "Search",
    placeholder: "Search",
    oninput: show,
    onkeydown,
  });
  fill(body, search, list);
  show();
  search.focus();
}
