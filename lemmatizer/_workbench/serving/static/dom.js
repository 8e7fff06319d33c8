// Builds elements. A string always becomes a text node, never markup.

export const $ = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter(Boolean);

/** `el("p.hint", {title: "…"}, "text", child)`. A child that is false, null or empty is left out. */
export function el(selector, properties, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = Object.assign(document.createElement(tag), properties);
  element.classList.add(...classes);
  element.append(...present(children));
  return element;
}

/** Replaces the children. Focus returns to the control with the same id. */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) && document.activeElement.id;
  parent.replaceChildren(...present(children));
  if (focused) $(focused)?.focus({ preventScroll: true });
}

/** A word in any script, which keeps its direction to itself. */
export const bdi = (text) => el("bdi", {}, text);

export const number = (value) => String(Number(value.toFixed(3)));
export const percent = (correct, total) => `${((100 * correct) / total).toFixed(2)}%`;
export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
export const signed = (n) => `${n < 0 ? "−" : "+"}${number(Math.abs(n))}`;

/** Shows a message at the foot of the window; with none, hides it. */
export function say(text = "", isBad = false) {
  $("message").firstChild.textContent = text;
  $("message").hidden = !text;
  $("message").classList.toggle("bad", isBad);
}
