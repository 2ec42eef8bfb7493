// The parts of the panel that say what was found, and why.
import { booksHolding, loadBook, options, sourceOf, titleOf } from "./data.js";
import { button, capitalised, counted, el, groupedBy, scoreText } from "./dom.js";
import { TRACK_LABELS, canBeJudged, passageOf } from "./entries.js";
import { amend, notSaved } from "./reviewing.js";
import { entryHref, hrefOf } from "./route.js";
import { printable, typeset, withMarks } from "./text.js";

const CONTEXT_CHARS = 150;
const VERSES_SHOWN = 12;
const REASONS_SHOWN = 6;
const ALTERNATIVES_SHOWN = 8;
const PAPER_LABELS = {
  supports: "Found by search",
  about_the_work: "About the work; not shown to note this allusion",
  possible: "A search result that nobody has checked",
  unsupported: "Proposed, but its abstract does not bear that out",
};

export const part = (title, ...content) => el("section", null, el("h3", null, title), content);
export const verseHref = (source, verse) => hrefOf("source", { source, verse });

export async function versesAround(sourceId, first, last, margin) {
  if (first == null) return [];
  const verses = (await Promise.all(booksHolding(sourceId, first, last).map(loadBook))).flat();
  const start = verses.findIndex((verse) => verse.verse_id >= first);
  const end = verses.findLastIndex((verse) => verse.verse_id <= last);
  const near = start < 0 ? [] : verses.slice(Math.max(0, start - margin), end + margin + 1);
  return near.filter(
    (verse) => verse.verse_id >= first - margin && verse.verse_id <= last + margin,
  );
}

export function parallelTexts(entry, work, verses) {
  const chapter = /^\d+$/.test(entry.chapter ?? "") ? null : entry.chapter;
  const reference = el(
    "a",
    { href: verseHref(entry.source_id, entry.verse_start) },
    typeset(entry.verse_ref),
  );
  return el(
    "div.parallel",
    null,
    el(
      "figure.novel",
      null,
      el(
        "figcaption",
        null,
        el("a", { href: entryHref(entry) }, titleOf(entry.work_id)),
        el("span", null, chapter),
      ),
      el("blockquote", null, passageInContext(entry, work.text)),
    ),
    el(
      "figure.source",
      null,
      el(
        "figcaption",
        null,
        verses.length ? reference : entry.verse_ref,
        el("span", null, sourceOf(entry)?.title),
      ),
      el(
        "blockquote",
        null,
        verses.length ? versesInContext(entry, verses) : "The source has no such verse.",
      ),
    ),
  );
}

function passageInContext(entry, text) {
  const passage = el("span.quoted", null, passageOf(entry));
  if (!text || entry.char_start == null) return passage;
  const before = text.slice(entry.char_start - CONTEXT_CHARS, entry.char_start);
  const after = text.slice(entry.char_end, entry.char_end + CONTEXT_CHARS);
  const isCut = (words) => [...words].length === CONTEXT_CHARS;
  const opening = isCut(before) ? before.replace(/^\S*\s/, "… ") : before;
  const closing = isCut(after) ? after.replace(/\s\S*$/, " …") : after;
  return [printable(opening), passage, printable(closing)];
}

function versesInContext(entry, verses) {
  let shift = 0;
  const lines = verses.map((verse) => {
    const label = el("sup", null, verse.verse ?? verse.verse_id);
    if (verse.verse_id < entry.verse_start || verse.verse_id > entry.verse_end) {
      return el("p", null, label, printable(verse.verse_text));
    }
    const words = withMarks(verse.verse_text, entry.verse_marks, shift);
    shift += [...verse.verse_text].length + 1;
    return el("p.quoted", null, label, words);
  });
  return [lines.slice(0, VERSES_SHOWN), folded(lines.slice(VERSES_SHOWN), "more verse")];
}

function folded(items, noun, wrap = (content) => content) {
  const summary = el("summary", null, counted(items.length, noun));
  return items.length > 0 && el("details", null, summary, wrap(items));
}

export function reasons({ evidence }) {
  return [...groupedBy(evidence, (row) => row.track)].map(([track, rows]) => {
    if (rows.some((row) => row.points != null))
      return part("Why it scored as it did", weighed(rows));
    const steps = rows.map((row) => el("li", null, row.description || row.evidence));
    return part(TRACK_LABELS[track] ?? track, el("ul.steps", null, steps));
  });
}

function weighed(rows) {
  const isBase = (row) => row.evidence === "baseline";
  const sum = (parts) => parts.reduce((total, row) => total + (row.points ?? 0), 0);
  // Figures that measure one thing share a description, and only their sum means anything.
  const kinds = groupedBy(
    rows.filter((row) => !isBase(row)),
    (row) => row.description || row.evidence,
  );
  const weights = [...kinds].map(([words, parts]) => ({ words, parts, points: sum(parts) }));
  weights.sort((a, b) => Math.abs(b.points) - Math.abs(a.points));
  const widest = Math.max(2, ...weights.map((row) => Math.abs(row.points)));
  const signed = (points) => `${points <= -0.05 ? "−" : "+"}${Math.abs(points).toFixed(1)}`;
  const lines = weights.map((row) => {
    const style = { width: `${(50 * Math.abs(row.points)) / widest}%` };
    const bar = el("span.bar", { style, class: row.points < 0 && "against" });
    const words = capitalised(row.words);
    const title = row.parts.map((each) => `${each.evidence} = ${each.value}`).join("\n");
    return el(
      "li",
      { title },
      el("span", null, words.replace(/\.$/, "")),
      el("span.axis", null, bar),
      el("span.points", null, signed(row.points)),
    );
  });
  const list = (items) => el("ul.weights", null, items);
  const total = sum(rows);
  const base = rows.find(isBase);
  const start = base ? `Every pair starts at ${signed(base.points)}. ` : "";
  const score = scoreText(1 / (1 + Math.exp(-total)));
  return [
    list(lines.slice(0, REASONS_SHOWN)),
    folded(lines.slice(REASONS_SHOWN), "smaller part", list),
    el(
      "p.faint",
      null,
      `${start}The points, in log-odds, come to ${signed(total)}: a score of ${score}.`,
    ),
  ];
}

export function judgesNotes({ judge_notes, objections, judge_models }) {
  const byline = `Written by a language model${judge_models?.length ? ` (${judge_models.join(", ")})` : ""}.`;
  return (
    (judge_notes || objections) &&
    part(
      "The judges’ notes",
      judge_notes && el("p.note", null, judge_notes),
      objections && el("p.note", null, el("i", null, "Against it: "), objections),
      el("p.faint", null, byline),
    )
  );
}

export async function otherVerses(entry, details) {
  const { source_id } = entry.detected ?? entry;
  const ids = details.alternative_verses ?? [];
  const verses = (await Promise.all(ids.map((id) => versesAround(source_id, id, id, 0)))).flat();
  const items = verses.map((verse) => {
    const use = () => amend(entry, { verses: verse.verse_ref, source_id }).catch(notSaved);
    const label = { "aria-label": `Use this verse, ${verse.verse_ref}` };
    return el(
      "li",
      null,
      el("a.reference", { href: verseHref(source_id, verse.verse_id) }, verse.verse_ref),
      " ",
      printable(verse.verse_text),
      " ",
      options.is_served &&
        canBeJudged(entry) &&
        button("Use this verse", use, { class: "quiet", ...label }),
    );
  });
  const list = (some) => el("ul.others", null, some);
  const rest = folded(items.slice(ALTERNATIVES_SHOWN), "more verse", list);
  return (
    items.length > 0 &&
    part("Other possible verses", list(items.slice(0, ALTERNATIVES_SHOWN)), rest)
  );
}

export function scholarship(entry, { citations, papers }) {
  const standing = {
    Attested: citations || "It is in the reference table, with no citation.",
    Unattested: el("span.faint", null, "It is not in the study’s reference table."),
  }[entry.attestation];
  const items = papers.map((paper) => {
    const link = { href: paper.url, target: "_blank", rel: "noreferrer" };
    return el(
      "li",
      null,
      /^https?:\/\//.test(paper.url ?? "") ? el("a", link, paper.citation) : paper.citation,
      paper.supporting_words && el("q", null, paper.supporting_words),
      el("span.faint", null, ` ${PAPER_LABELS[paper.status]}.`),
    );
  });
  const list = items.length > 0 && el("ul.others", null, items);
  return (standing || list) && part("Citations", standing && el("p", null, standing), list);
}
