// Every node is made here, and a string only ever becomes a text node, never markup.

export function el(tag, attributes, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = document.createElement(name);
  if (classes.length) node.className = classes.join(" ");
  return furnish(node, attributes, children);
}

export function svg(tag, attributes, ...children) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function furnish(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value == null || value === false) continue;
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (name === "class") node.classList.add(...value.split(" ").filter(Boolean));
    else if (name === "style") Object.assign(node.style, value);
    else node.setAttribute(name, value === true ? "" : value);
  }
  return fill(node, children);
}

/** Replace a node's children. Lists are flattened, and null and false left out. */
export function fill(node, ...children) {
  node.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) node.append(child);
  }
  return node;
}

export const byId = (id) => document.getElementById(id);
export const number = (value) => value.toLocaleString("en");
export const percent = (share) => `${Math.round(100 * share)}%`;
export const scoreText = (score) => (score < 0.995 ? score.toFixed(2) : "over 0.99");
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

export function button(label, onclick, attributes) {
  return el("button", { type: "button", onclick, ...attributes }, label);
}

/** A menu of [value, label] choices. */
export function menu(choices, chosen, choose, attributes) {
  const options = choices.map(([value, label]) =>
    el("option", { value: String(value), selected: String(value) === String(chosen ?? "") }, label),
  );
  return el("select", { onchange: (event) => choose(event.target.value), ...attributes }, options);
}

export function field(label, control) {
  control.setAttribute("aria-label", label);
  return el("label.field", null, el("span", null, label), control);
}

export function table(headings, rows) {
  const heads = headings.map((heading) => el("th", { scope: "col" }, heading));
  const body = el("tbody", null, rows);
  return el("div.scrolls", null, el("table", null, el("thead", null, el("tr", null, heads)), body));
}

export function openDialog(title, ...content) {
  const dialog = el("dialog", { "aria-label": title, onclose: () => dialog.remove() });
  document.body.append(fill(dialog, el("h2", null, title), content));
  dialog.showModal();
  return dialog;
}

/** Redraw something without taking the keyboard away from the control that has it. */
export function keepingFocus(redraw) {
  const id = document.activeElement?.id;
  redraw();
  if (id && document.activeElement?.id !== id) byId(id)?.focus({ preventScroll: true });
}

export function groupedBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

let statusTimer;

export function announce(message) {
  fill(byId("status"), message);
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => fill(byId("status")), 4000);
}

/** Unlike an announcement, it stays until it is dealt with. */
export function warn(message, label = "Dismiss", act = () => fill(byId("alert"))) {
  fill(byId("alert"), el("p", null, message), button(label, act));
}
