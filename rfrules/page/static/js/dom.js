// Elements are built here and text is only ever added as text, so nothing that a user wrote can become markup.

/** Called as html("p.quiet", { title }, ...children). The attributes may be left out, and a false child is none. */
function builder(namespace) {
  return (tag, ...children) => {
    const [name, ...classes] = tag.split(".");
    const element = document.createElementNS(namespace, name);
    const attributes = children[0]?.constructor === Object ? children.shift() : {};
    for (const [key, value] of Object.entries(attributes)) {
      if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
      else if (key === "class") classes.push(...[value].flat());
      else if (key === "style") Object.assign(element.style, value);
      else if (value !== false && value != null) element.setAttribute(key, value === true ? "" : value);
    }
    if (classes.some(Boolean)) element.classList.add(...classes.filter(Boolean));
    element.append(...present(children));
    return element;
  };
}

const present = (children) => children.flat(Infinity).filter(Boolean);

export const html = builder("http://www.w3.org/1999/xhtml");
export const svg = builder("http://www.w3.org/2000/svg");
export const mathml = builder("http://www.w3.org/1998/Math/MathML");

export const byId = (id) => document.getElementById(id);

export const button = (label, onclick, attributes = {}) =>
  html("button", { type: "button", onclick, ...attributes }, label);

/** Replaces an element's content. What has a `data-key` keeps the focus, and stays unfolded. */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement.dataset.key;
  const unfolded = [...element.querySelectorAll("details[open][data-key]")].map((each) => each.dataset.key);
  element.replaceChildren(...present(children));
  const keyed = (key) => element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  for (const key of unfolded) keyed(key)?.setAttribute("open", "");
  if (focused) keyed(focused)?.focus({ preventScroll: true });
}

export const bullets = (items) =>
  html(
    "ul.bullets",
    items.map((item) => html("li", item)),
  );

export const folded = (title, items) =>
  items.length > 0 &&
  html("details", { "data-key": title }, html("summary", title, html("span.count", `${items.length}`)), bullets(items));

export const headerRow = (titles, numeric = []) =>
  html(
    "thead",
    html(
      "tr",
      titles.map((title) => html("th", { scope: "col", class: numeric.includes(title) && "number" }, title)),
    ),
  );
