import { el } from "./dom.js";

/** A string addressed by code points, as the marts count, and not by JavaScript's UTF-16 units. */
export class CodePoints {
  constructor(string) {
    this.string = string;
    this.pairs = [...string.matchAll(/[\uD800-\uDBFF]/g)].map((found) => found.index);
  }

  unit(point) {
    return point + leadingCount(this.pairs, (unit, earlier) => unit - earlier < point);
  }

  point(unit) {
    return unit - leadingCount(this.pairs, (pair) => pair < unit);
  }

  slice(start, end) {
    return this.string.slice(this.unit(Math.max(0, start)), this.unit(end));
  }
}

function leadingCount(sorted, holds) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(sorted[middle], middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const printable = (text) => text.replace(/[\0-\x08\x0b-\x1f\x7f\ufffe\uffff]/g, " ");
export const typeset = (reference) => (reference ?? "").replace(/(?<=\d)-(?=\d)/g, "–");

/** For searching: no case, accents, ligatures or punctuation. */
export function plainWords(text) {
  const lower = text.toLowerCase().replace(/['’]/g, "");
  if (!/[^\0-\x7f“”‘—–…]/.test(lower)) return lower.replace(/[^a-z0-9:]+/g, " ");
  const letters = lower.normalize("NFKD").replaceAll("æ", "ae").replaceAll("œ", "oe");
  return letters.replace(/\p{M}/gu, "").replace(/[^\p{L}\p{N}:]+/gu, " ");
}

export function clipped(text, length) {
  const letters = [...text];
  return letters.length <= length
    ? text
    : `${letters
        .slice(0, length - 1)
        .join("")
        .trimEnd()}…`;
}

/** `marks` are starts and ends by turns, in a longer text of which this one begins at `shift`. */
export function withMarks(text, marks, shift = 0) {
  const letters = [...printable(text)];
  const cut = (start, end) => letters.slice(start, end).join("");
  const nodes = [];
  let done = 0;
  for (let place = 0; place < marks.length; place += 2) {
    const [start, end] = [marks[place] - shift, marks[place + 1] - shift];
    if (start < done || start >= letters.length) continue;
    if (nodes.length && !/[\p{L}\p{N}]/u.test(cut(done, start)))
      nodes.at(-1).append(cut(done, end));
    else nodes.push(cut(done, start), el("mark", null, cut(start, end)));
    done = end;
  }
  return [...nodes, cut(done)];
}
