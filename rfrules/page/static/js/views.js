// One view shows at a time: "start", "device" or "audit". A reload comes back to it.

import { byId } from "./dom.js";

export function showView(name, title = "") {
  for (const view of document.querySelectorAll(".view")) view.hidden = view.id !== name;
  byId("device-actions").hidden = name !== "device";
  document.title = title ? `${title} · rfrules` : "rfrules";
  history.replaceState({ view: name }, "");
}

export const currentView = () => history.state?.view;
