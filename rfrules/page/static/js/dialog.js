import { button, byId, fill, html } from "./dom.js";

/** Opens a modal dialog, and gives it with its `body` and `footer` to fill. It is removed once closed. */
export function openDialog(title, kind) {
  const body = html("div.body", { tabindex: "0", role: "group", "aria-label": title });
  const footer = html("footer");
  const close = () => dialog.close();
  const dialog = html(
    "dialog",
    { class: kind, "aria-label": title, closedby: kind === "drawer" && "any", onclose: () => dialog.remove() },
    html("div.heading", html("h2", title), button("×", close, { class: "close", "aria-label": "Close" })),
    body,
    footer,
  );
  document.body.append(dialog);
  dialog.showModal();
  return { body, footer, close, isOpen: () => dialog.open };
}

/** A line across the top of the page. With no text, it goes. */
export function announce(text, kind = "trouble") {
  const dismiss = button("×", () => announce(""), { class: "close", "aria-label": "Dismiss" });
  fill(byId("alert"), text && html("p", { class: kind }, html("span", text), kind === "trouble" && dismiss));
}
