// The study's resources, from the server or from inside the exported file.
import { groupedBy } from "./dom.js";
import { CodePoints } from "./text.js";

export const options = JSON.parse(document.body.dataset.options);
export const study = {};

const RESOURCES_KEPT = 40;
const SECTION_CHARS = 80000;
const loaded = new Map();

export async function request(path, sent) {
  const headers = { "Content-Type": "application/json" };
  const post = sent && { method: "POST", headers, body: JSON.stringify(sent) };
  const response = await fetch(`api/${encodeURIComponent(path)}`, post).catch(() => {
    throw new Error("The reader cannot reach allude. Is “allude serve” still running?");
  });
  const body = await response.json();
  const isStale = response.headers.get("X-Allude-Build") !== options.build;
  if (!response.ok && (sent || !isStale)) throw new Error(body.error);
  return { body, isStale };
}

export async function fetchResource(name) {
  if (!options.is_served) return unpacked(name);
  const { body, isStale } = await request(name);
  if (!isStale || name === "reviews") return body;
  // Two builds must not be mixed on one page. The address holds the reader's place.
  location.reload();
  return new Promise(() => {});
}

async function unpacked(name) {
  const holders = [...document.querySelectorAll("script[data-resource]")];
  const holder = holders.find((each) => JSON.parse(each.dataset.resource) === name);
  if (!holder) throw new Error(`This file has no ${name}.`);
  const binary = atob(holder.textContent);
  const bytes = new Uint8Array(binary.length);
  for (let place = 0; place < binary.length; place++) bytes[place] = binary.charCodeAt(place);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return JSON.parse(await new Response(stream).text());
}

function cached(name, prepare = (content) => content) {
  const promise = loaded.get(name) ?? fetchResource(name).then(prepare);
  loaded.delete(name);
  loaded.set(name, promise);
  promise.catch(() => loaded.delete(name));
  if (loaded.size > RESOURCES_KEPT) {
    loaded.delete([...loaded.keys()].find((oldest) => oldest.includes("/")));
  }
  return promise;
}

export async function loadStudy() {
  Object.assign(study, await fetchResource("study"));
  study.workById = new Map(study.works.map((work) => [work.work_id, work]));
  study.bookByKey = new Map(study.books.map((book) => [bookKey(book), book]));
}

export const bookKey = (row) => `${row.book_number ?? 1}/${row.source_id}`;
export const titleOf = (workId) => study.workById.get(workId)?.title ?? workId;
export const sourceOf = (row) => study.sources.find((each) => each.source_id === row.source_id);
export const loadBook = (book) => cached(`book/${bookKey(book)}`);
export const loadEntries = () => cached("entries", entriesOf);
export const loadReviewOrder = () =>
  cached("review_order", (ids) => new Map(ids.map((id, place) => [id, place])));

export function bookLabel(book) {
  const needsSource = study.sources.length > 1 && book.book !== sourceOf(book).title;
  return needsSource ? `${book.book} (${book.source_id})` : book.book;
}

export function booksHolding(sourceId, first, last = first) {
  return study.books.filter(
    (book) => book.source_id === sourceId && book.verse_start <= last && first <= book.verse_end,
  );
}

export function loadWork(workId) {
  return cached(`work/${workId}`, (work) => {
    const text = work.text === null ? null : new CodePoints(work.text);
    return {
      ...study.workById.get(workId),
      text,
      chapters: work.chapters,
      sections: work.chapters.flatMap((chapter) => sectionsOf(chapter, work.chapters, text)),
      entries: entriesOf(work.entries),
    };
  });
}

export function loadDetails(workId) {
  return cached(`details/${workId}`, (details) => {
    const rows = new Map(details.entries.map((row) => [row.id, row]));
    const papers = groupedBy(details.papers, (paper) => paper.finding_id);
    const named = ([kind, value, points]) => ({ ...details.evidence_kinds[kind], value, points });
    return (id) => ({
      ...rows.get(id),
      evidence: (details.evidence[id] ?? []).map(named),
      papers: papers.get(id) ?? [],
    });
  });
}

function entriesOf({ columns, rows, verse_texts }) {
  const blank = Object.fromEntries([...columns, "verse_text"].map((name) => [name, null]));
  return rows.map((row) => {
    const entry = { ...blank };
    columns.forEach((name, place) => (entry[name] = row[place]));
    entry.verse_text = verse_texts[`${entry.source_id} ${entry.verse_start} ${entry.verse_end}`];
    return entry;
  });
}

export function chapterTitle(chapter, chapters) {
  if (chapter.chapter) return chapter.chapter;
  if (chapters.length === 1) return "Text";
  return chapter.chapter_number === 1 ? "Opening" : `Section ${chapter.chapter_number}`;
}

/** A chapter is one page, unless it is long enough to be slow. */
function sectionsOf(chapter, chapters, text) {
  const starts = [chapter.char_start];
  while (text && chapter.char_end - starts.at(-1) > 1.25 * SECTION_CHARS) {
    const from = starts.at(-1) + SECTION_CHARS;
    const ahead = text.slice(from, from + SECTION_CHARS / 8);
    const gap = /\n\s*\n/.exec(ahead) ?? /\n/.exec(ahead) ?? /\s|$/.exec(ahead);
    starts.push(text.point(text.unit(from) + gap.index + gap[0].length));
  }
  const title = chapterTitle(chapter, chapters);
  return starts.map((start, part) => ({
    title: starts.length > 1 ? `${title} (${part + 1} of ${starts.length})` : title,
    heading: part ? "" : chapter.chapter,
    start,
    end: starts[part + 1] ?? chapter.char_end,
  }));
}
