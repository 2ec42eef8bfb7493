// The evidence for the chosen entry.
import { loadDetails, loadWork } from "./data.js";
import { announce, button, capitalised, el, scoreText } from "./dom.js";
import { gradeBadge, gradeOf, verdictBadge } from "./entries.js";
import {
  judgesNotes,
  otherVerses,
  parallelTexts,
  reasons,
  scholarship,
  versesAround,
} from "./evidence.js";
import { reviewPart, verdictButtons } from "./review_form.js";
import { entryHref } from "./route.js";
import { typeset } from "./text.js";

export async function evidencePanel(entry, { step, close }) {
  const [work, detailsOf, verses] = await Promise.all([
    loadWork(entry.work_id),
    loadDetails(entry.work_id),
    versesAround(entry.source_id, entry.verse_start, entry.verse_end, 1),
  ]);
  const details = detailsOf(entry.id);
  const others = await otherVerses(entry, details);
  const control = (sign, label, act) =>
    button(sign, act, {
      id: `panel-${label.split(" ")[0]}`,
      class: "icon",
      title: label,
      "aria-label": label,
    });
  const controls = [
    control("‹", "Previous finding", () => step(-1)),
    control("›", "Next finding", () => step(1)),
    control("×", "Close the evidence", close),
  ];
  return el(
    "div.evidence",
    { "data-shows": entry.id },
    el("header", null, el("h2.changes", null, typeset(entry.verse_ref) || "No verse"), controls),
    el(
      "div.body",
      null,
      el(
        "div.changes",
        null,
        summaryLine(entry, details),
        cautions(entry, details).map((words) => el("p.caution", null, words)),
        parallelTexts(entry, work, verses),
        judgesNotes(details),
        reasons(details),
        others,
        scholarship(entry, details),
      ),
      reviewPart(entry),
      whereItStands(entry),
    ),
    verdictButtons(entry),
  );
}

/** Bring a panel up to date without replacing a control that is under the reviewer's hands. */
export function refreshPanel(shown, latest) {
  const pairs = (selector) => {
    const news = latest.querySelectorAll(selector);
    return [...shown.querySelectorAll(selector)].map((old, place) => [old, news[place]]);
  };
  for (const [old, now] of pairs(".verdicts button")) old.ariaPressed = now.ariaPressed;
  for (const [old, now] of pairs(".field > :last-child")) {
    if (!old.matches("input:focus, textarea:focus")) old.value = now.value;
  }
  for (const [old, now] of pairs(".changes")) if (!old.isEqualNode(now)) old.replaceWith(now);
}

function summaryLine(entry, details) {
  const facts = [
    // A judge's score only restates its rating.
    entry.tracks.includes("local") && `score ${scoreText(entry.score)}`,
    entry.connection_type,
    details.story,
    details.allusion_type === "reference" && "signposted",
    details.is_textual === false && "not in the wording",
    entry.kind !== "missed" && details.detection,
  ];
  const verdict = entry.review && entry.kind !== "added" && verdictBadge(entry.review.verdict);
  const listed = facts.filter(Boolean).map((fact) => el("span", null, capitalised(fact)));
  return el("p.facts", null, gradeBadge(gradeOf(entry)), verdict, listed);
}

function cautions(entry, details) {
  const claimed = details.claimed_quote
    ? ` It quoted the source as “${details.claimed_quote}”.`
    : "";
  return [
    entry.kind === "unverified" &&
      `Do not cite this. The claim failed verification. ${details.verification_problem}${claimed}`,
    entry.kind === "missed" &&
      `The reference table has this allusion, and allude missed it. ${details.miss_reason ?? ""}`,
    entry.kind !== "added" &&
      entry.review?.corrected_verse_ref &&
      `A reviewer corrected the verse. The score and the marked words are for ${typeset(entry.detected.verse_ref)}.`,
  ].filter(Boolean);
}

function whereItStands(entry) {
  const href = entryHref(entry);
  const copy = async () => {
    await navigator.clipboard.writeText(new URL(href, location.href).href);
    announce("The link is copied.");
  };
  const offsets = entry.char_start != null && ` · characters ${entry.char_start}–${entry.char_end}`;
  const link = el("a", { href, id: "permalink" }, entry.id);
  return el(
    "p.faint.colophon",
    null,
    link,
    offsets,
    " ",
    navigator.clipboard && button("Copy link", copy, { class: "quiet" }),
  );
}
