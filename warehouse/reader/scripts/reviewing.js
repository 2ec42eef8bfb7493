// People's verdicts: how they lie over the findings, and how new ones are saved.
import { fetchResource, options, request } from "./data.js";
import { announce, groupedBy, warn } from "./dom.js";
import { typeset } from "./text.js";

export const VERDICT_LABELS = {
  accept: "Accepted",
  reject: "Rejected",
  unsure: "Unsure",
  added: "Added",
};
export const reviews = { rows: [], precision: [], ofFinding: new Map(), unsaved: 0 };

const VERSE_COLUMNS = [
  "source_id",
  "book_number",
  "verse_start",
  "verse_end",
  "verse_ref",
  "verse_text",
];
let lastWrite = Promise.resolve();

export async function loadReviews() {
  takeReviews(await fetchResource("reviews"));
}

function takeReviews(latest) {
  const verdicts = latest.rows.filter((row) => row.verdict !== "added");
  Object.assign(reviews, latest, { ofFinding: groupedBy(verdicts, (row) => row.finding_id) });
  dispatchEvent(new Event("reviewschange"));
}

/** The entries as reviewers have corrected them, and those that they added. */
export function asReviewed(entries, workId) {
  const corrected = entries.map((entry) => {
    const review = reviews.ofFinding.get(entry.id)?.find((row) => row.is_current);
    if (!review) return entry;
    const verses = review.corrected_verse_ref && { ...versesOf(review), verse_marks: [] };
    const connection_type = review.corrected_connection_type ?? entry.connection_type;
    return { ...entry, ...verses, connection_type, review, detected: entry, searched: null };
  });
  const added = reviews.rows.filter(
    (row) => row.verdict === "added" && !row.is_orphaned && (!workId || row.work_id === workId),
  );
  return corrected.concat(added.map(addedEntry));
}

const versesOf = (row) => Object.fromEntries(VERSE_COLUMNS.map((name) => [name, row[name]]));

function addedEntry(review) {
  const marks = { passage_marks: [], verse_marks: [] };
  return {
    ...review,
    ...marks,
    id: review.review_id,
    kind: "added",
    tracks: [],
    rating: null,
    review,
  };
}

/** What the form shows: the reviewer's own words, and whatever verdict and corrections stand. */
export function standingFor(entry) {
  if (entry.kind === "added") {
    const row = reviews.rows.find((each) => each.review_id === entry.id) ?? entry.review;
    const { source_id, verse_ref: verses } = row;
    return { source_id, verses, note: row.note ?? "", connection_type: row.connection_type ?? "" };
  }
  const all = reviews.ofFinding.get(entry.id) ?? [];
  const own = all.find((row) => row.reviewer === options.reviewer);
  const row = own ?? all.find((each) => each.is_current);
  return {
    verdict: row?.verdict ?? "unsure",
    note: own?.note ?? "",
    source_id: row?.source_id ?? "",
    verses: row?.corrected_verse_ref ?? "",
    connection_type: row?.corrected_connection_type ?? "",
  };
}

/** Writes go in order, and each is made up only when its turn comes, from what then stands. */
export function write(path, makeBody = () => ({})) {
  reviews.unsaved += 1;
  const written = lastWrite.then(async () => {
    try {
      const { body } = await request(path, makeBody());
      takeReviews(body.reviews);
      return body.result;
    } finally {
      reviews.unsaved -= 1;
    }
  });
  lastWrite = written.catch(() => {});
  return written;
}

export const notSaved = (error) => warn(`Not saved. ${error.message}`);

export async function amend(entry, changes) {
  const { id, work_id, char_start, char_end, passage } = entry;
  if (entry.kind === "added") {
    const place = { review_id: id, work_id, char_start, char_end, passage };
    await write("add", () => ({ ...place, ...standingFor(entry), ...changes }));
    return announce("Saved.");
  }
  await write("verdict", () => ({ finding_id: id, ...standingFor(entry), ...changes }));
  const { verdict, verses } = standingFor(entry);
  const reference = typeset(verses || (entry.detected ?? entry).verse_ref);
  return announce(`${VERDICT_LABELS[verdict]}: ${reference}. Saved; Z undoes it.`);
}

export function withdraw(review) {
  return write("withdraw", () => ({ review_id: review.review_id })).then(
    () => announce("Withdrawn. Z brings it back."),
    notSaved,
  );
}

/** Notice builds, imported verdicts and other windows' work. */
export function watchStudy() {
  let seen = null;
  async function look() {
    if (document.hidden || reviews.unsaved) return;
    const { body, isStale } = await request("news");
    if (isStale) warn("A new build has finished.", "Show its findings", () => location.reload());
    else if (body.last_event !== seen)
      await (lastWrite = lastWrite.then(loadReviews).catch(() => {}));
    seen = body.last_event;
  }
  const lookQuietly = () => look().catch(() => {});
  setInterval(lookQuietly, 5000);
  addEventListener("focus", lookQuietly);
}
