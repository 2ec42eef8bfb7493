// Set a stretch of a work as paragraphs, with its allusions marked and cited in the margin.
import { el } from "./dom.js";
import { entryLink, gradeOf, gradeSign } from "./entries.js";
import { choose, currentRoute } from "./route.js";
import { plainWords, printable, typeset } from "./text.js";

const GRADES = ["Strong", "Added", "Moderate", "Missed", "Weak"];
const VERSE_LINE_CHARS = 52;
const WRAPPED_LINE_CHARS = 130;

export function prose(text, section, entries) {
  const [start, end] = [text.unit(section.start), text.unit(section.end)];
  const whole = text.string.slice(start, end);
  const placed = entries.map((entry) => ({
    entry,
    start: Math.max(start, text.unit(entry.char_start)),
    end: text.unit(entry.char_end),
  }));
  let headingLeft = wordsOnly(section.heading);
  const paragraphs = [...whole.matchAll(paragraphPattern(whole))].map((found, place) => {
    const words = wordsOnly(found[0]);
    const isHeading = Boolean(words) && place < 3 && headingLeft.includes(words);
    headingLeft = isHeading ? headingLeft.replace(words, "") : "";
    const from = start + found.index;
    const pieces = marked(text.string, from, from + found[0].length, placed);
    return el(isHeading ? "h2" : "p", { class: keepsItsLines(found[0]) && "lines" }, pieces);
  });
  return el("div.prose", { onclick: chooseClicked(entries) }, paragraphs);
}

const wordsOnly = (words) => plainWords(words).replace(/[ :]/g, "");

function paragraphPattern(whole) {
  const lines = whole.trim().split("\n");
  const isLineEach =
    lines.every((line) => line.trim()) && lines.some((line) => line.length > WRAPPED_LINE_CHARS);
  return isLineEach ? /\S[^\n]*/g : /\S[^\n]*(?:\n[^\S\n]*\S[^\n]*)*/g;
}

/** Prose is often wrapped near 70 columns. Shorter or longer lines were broken on purpose. */
function keepsItsLines(paragraph) {
  const lengths = paragraph.split("\n").map((line) => line.trim().length);
  const isShort = lengths.every((length) => length <= VERSE_LINE_CHARS);
  return lengths.length > 1 && (isShort || lengths.some((length) => length > WRAPPED_LINE_CHARS));
}

function marked(string, from, to, placed) {
  const here = placed.filter((each) => each.start < to && each.end > from);
  const edges = here.flatMap((each) => [each.start, each.end]).filter((at) => at > from && at < to);
  const cuts = [...new Set([from, ...edges, to])].sort((a, b) => a - b);
  return cuts.slice(1).map((end, place) => {
    const start = cuts[place];
    const covering = here.filter((each) => each.start < end && each.end > start);
    const piece = el("span", { "data-unit": start }, printable(string.slice(start, end)));
    if (!covering.length) return piece;
    const standing = covering
      .map((each) => each.entry)
      .filter((e) => e.review?.verdict !== "reject");
    const grade = GRADES.find((each) => standing.some((entry) => gradeOf(entry) === each));
    piece.className = `allusion ${grade?.toLowerCase() ?? "reject"}`;
    piece.dataset.entry = covering.map((each) => each.entry.id).join(" ");
    const uncited = covering.filter((each) => !each.isCited);
    for (const each of uncited) each.isCited = true;
    return [uncited.map((each) => sidenote(each.entry)), piece];
  });
}

function sidenote(entry) {
  const verdict = entry.kind === "added" ? null : entry.review?.verdict;
  const label = [entry.verse_ref, gradeOf(entry), verdict].filter(Boolean).join(", ");
  const attributes = { id: `note-${entry.id}`, class: verdict, title: label, "aria-label": label };
  const reference = el("span", null, typeset(entry.verse_ref));
  return entryLink("a.sidenote", entry, attributes, gradeSign(gradeOf(entry)), reference);
}

/** Where allusions overlap, each click takes the next. */
function chooseClicked(entries) {
  return (event) => {
    const ids = event.target.closest(".allusion")?.dataset.entry.split(" ");
    if (!ids || !getSelection().isCollapsed) return;
    const next = ids[(ids.indexOf(currentRoute().params.finding) + 1) % ids.length];
    choose(entries.find((entry) => entry.id === next));
  };
}

/** The selected words of the prose, widened to whole words, as code points of the work. */
export function selectedSpan(text) {
  const selection = getSelection();
  if (!selection.rangeCount || selection.isCollapsed) return null;
  const range = selection.getRangeAt(0);
  const pieces = [...document.querySelectorAll("[data-unit]")].filter((p) =>
    range.intersectsNode(p),
  );
  if (!pieces.length) return null;
  const unitAt = (piece, node, offset, otherwise) =>
    Number(piece.dataset.unit) + (node === piece.firstChild ? offset : otherwise);
  const last = pieces.at(-1);
  let start = unitAt(pieces[0], range.startContainer, range.startOffset, 0);
  let end = unitAt(last, range.endContainer, range.endOffset, last.textContent.length);
  const inWord = (unit) => /[\p{L}\p{N}\p{M}\uD800-\uDFFF]/u.test(text.string[unit] ?? " ");
  while (start < end && !inWord(start)) start += 1;
  while (start < end && !inWord(end - 1)) end -= 1;
  if (start === end) return null;
  while (inWord(start - 1)) start -= 1;
  while (inWord(end)) end += 1;
  return [text.point(start), text.point(end)];
}
