// An entry is a finding, a claim that failed verification, a missed reference or an addition.
import { bookKey, study, titleOf } from "./data.js";
import { el } from "./dom.js";
import { choose, hrefWith } from "./route.js";
import { VERDICT_LABELS } from "./reviewing.js";
import { plainWords, typeset, withMarks } from "./text.js";

export const TRACK_LABELS = {
  local: "Local search",
  cascade: "Cascade of judges",
  register: "Register scan",
  long_context: "Long-context reading",
};
const KIND_LABELS = { missed: "Missed", added: "Added", unverified: "Unverified" };

export const gradeOf = (entry) => KIND_LABELS[entry.kind] ?? entry.rating;
export const isCounted = (entry) => entry.kind === "found" && entry.rating !== "Weak";
export const isAllusion = (entry) => entry.kind === "found" || entry.kind === "added";
export const canBeJudged = (entry) => entry.kind === "found" || entry.kind === "unverified";
export const inTextOrder = (a, b) => a.char_start - b.char_start || b.char_end - a.char_end;

export function gradeSign(grade) {
  return el("span.sign", { class: grade.toLowerCase(), "aria-hidden": "true" });
}

export function gradeBadge(grade) {
  return el("span.badge", null, gradeSign(grade), grade);
}

export function verdictBadge(verdict) {
  return el("span.badge.verdict", { class: verdict }, VERDICT_LABELS[verdict]);
}

export function passageOf(entry) {
  if (entry.passage) return withMarks(entry.passage, entry.passage_marks);
  return el("i.faint", null, "Excerpt left out, to keep the quotation from this work short.");
}

/** A link that opens the evidence without leaving the view. */
export function entryLink(tag, entry, attributes, ...children) {
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    choose(entry);
  };
  const href = hrefWith({ finding: entry.id });
  return el(tag, { href, onclick, "data-entry": entry.id, ...attributes }, children);
}

export function entryRow(entry) {
  const chapter = /^\d+$/.test(entry.chapter ?? "") ? null : entry.chapter;
  const place = [study.works.length > 1 && titleOf(entry.work_id), chapter].filter(Boolean);
  const facts = [entry.connection_type, entry.attestation === "Attested" && "attested"];
  const link = entryLink(
    "a.row",
    entry,
    { id: `row-${entry.id}` },
    el(
      "span.side",
      null,
      el("span.label", null, place.join(" · ") || titleOf(entry.work_id)),
      el("span.words", null, passageOf(entry)),
    ),
    el(
      "span.side",
      null,
      el("span.label.reference", null, typeset(entry.verse_ref)),
      el("span.words", null, withMarks(entry.verse_text ?? "", entry.verse_marks)),
    ),
    el(
      "span.facts",
      null,
      gradeBadge(gradeOf(entry)),
      entry.review && entry.kind !== "added" && verdictBadge(entry.review.verdict),
      facts.filter(Boolean).map((fact) => el("span", null, fact)),
    ),
  );
  return el("li", null, link);
}

const FILTERS = {
  work: (entry, work) => entry.work_id === work,
  book: (entry, book) => entry.verse_start != null && bookKey(entry) === book,
  rating: (entry, rating) => (rating === "counted" ? isCounted(entry) : entry.rating === rating),
  type: (entry, type) => (entry.connection_type ?? "unclassified") === type,
  track: (entry, track) => entry.tracks.includes(track),
  attestation: (entry, attestation) => entry.attestation === attestation,
  verdict: (entry, verdict) =>
    verdict === "none" ? !entry.review && canBeJudged(entry) : entry.review?.verdict === verdict,
  from: (entry, offset) => entry.char_start >= Number(offset),
  to: (entry, offset) => entry.char_start < Number(offset),
  recall: (entry, type) => entry.recall_types?.includes(type),
};

export function filtered(entries, params) {
  const tests = Object.entries(FILTERS).filter(([name]) => params[name]);
  // Words in quotation marks must stand together.
  const terms = (params.q?.match(/["“][^"”]+["”]?|[^\s"“]+/g) ?? [])
    .map((term) => plainWords(term).trim())
    .filter(Boolean)
    .map((term) => ` ${term}`);
  const isOfKind = (entry) =>
    params.kind ? params.kind === "all" || params.kind === entry.kind : isAllusion(entry);
  return entries.filter(
    (entry) =>
      isOfKind(entry) &&
      tests.every(([name, test]) => test(entry, params[name])) &&
      terms.every((term) => searchText(entry).includes(term)),
  );
}

function searchText(entry) {
  const { passage, verse_ref, verse_text, chapter, review } = entry;
  const parts = [passage, verse_ref, verse_text, titleOf(entry.work_id), chapter, review?.note];
  return (entry.searched ??= plainWords(` ${parts.join(" ")} ${entry.id}`));
}

export function sorted(entries, order, reviewOrder) {
  const places = (keys) => new Map([...keys].map((key, place) => [key, place]));
  const works = places(study.workById.keys());
  const sources = places(study.sources.map((source) => source.source_id));
  const byPlace = (a, b) => works.get(a.work_id) - works.get(b.work_id) || inTextOrder(a, b);
  const worth = (entry) => reviewOrder?.get(entry.id) ?? Number.MAX_SAFE_INTEGER;
  const compare = {
    weakest: (a, b) => (a.score ?? 2) - (b.score ?? 2),
    text: byPlace,
    verse: (a, b) =>
      sources.get(a.source_id) - sources.get(b.source_id) || a.verse_start - b.verse_start,
    random: (a, b) => (a.id < b.id ? -1 : 1), // an id is a hash, so this order is also repeatable
    informative: (a, b) => worth(a) - worth(b),
  }[order];
  const byScore = (a, b) => (b.score ?? -1) - (a.score ?? -1) || byPlace(a, b);
  return entries.sort((a, b) => compare?.(a, b) || byScore(a, b));
}
