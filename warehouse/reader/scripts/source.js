// The view from the other side: a chapter of the source, and who echoes it.
import {
  bookKey,
  bookLabel,
  booksHolding,
  loadBook,
  loadEntries,
  sourceOf,
  study,
} from "./data.js";
import { counted, el, field, fill, groupedBy, menu } from "./dom.js";
import { isAllusion, sorted } from "./entries.js";
import { pagedRows } from "./list.js";
import { asReviewed } from "./reviewing.js";
import { go, hrefOf } from "./route.js";
import { printable } from "./text.js";

const PAGE_VERSES = 200;

export async function sourceView(params) {
  const entries = await loadEntries();
  const echoes = () =>
    asReviewed(entries).filter((e) => isAllusion(e) && e.review?.verdict !== "reject");
  const named = Number(params.verse ?? params.chapter);
  const book = named ? booksHolding(params.source, named)[0] : mostEchoed(echoes());
  if (!book) throw new Error("The study’s sources have no such verse.");
  const chapters = chaptersOf(await loadBook(book));
  const [node, rows] = [el("div.page.facing"), pagedRows()];
  const chapterHref = (verse) => hrefOf("source", { source: book.source_id, chapter: verse });
  let [shown, chapter] = [[], null];

  function draw() {
    const all = echoes();
    const inSource = all.filter((entry) => entry.source_id === book.source_id);
    const inBook = echoesOf(inSource, book.verse_start, book.verse_end);
    const inChapter = (verses) => echoesOf(inBook, verses[0].verse_id, verses.at(-1).verse_id);
    chapter ??= named
      ? (chapters.find((verses) => verses.at(-1).verse_id >= named) ?? chapters.at(-1))
      : [...chapters].sort((a, b) => inChapter(b).length - inChapter(a).length)[0];
    if (!chapter)
      return fill(
        node,
        el("h1", null, bookLabel(book)),
        bookMenu(all, book),
        el("p.empty", null, "No finding cites this book."),
      );
    const here = inChapter(chapter);
    const verse = chapter.find((each) => each.verse_id === Number(params.verse));
    shown = sorted(verse ? echoesOf(here, verse.verse_id, verse.verse_id) : here, "verse");
    rows.show(shown);
    const name = chapters.length > 1 ? `${book.book} ${chapterName(chapter, chapters)}` : book.book;
    const works = new Set(shown.map((entry) => entry.work_id)).size;
    const choices = chapters.map((verses) => [
      verses[0].verse_id,
      withCount(chapterName(verses, chapters), inChapter(verses).length),
    ]);
    const chapterMenu = menu(choices, chapter[0].verse_id, (id) => go(chapterHref(id)), {
      id: "source-chapter",
    });
    return fill(
      node,
      el(
        "header",
        null,
        el("h1", null, name),
        el("p.byline", null, sourceOf(book).title),
        el(
          "div.toolbar",
          null,
          bookMenu(all, book),
          chapters.length > 1 && field("Chapter", chapterMenu),
        ),
      ),
      el(
        "ol.verses",
        null,
        chapter.map((each) => verseLine(book, each, here, each === verse)),
      ),
      el(
        "section.echoes",
        null,
        el("h2", null, `Who echoes ${verse?.verse_ref ?? name}`),
        el(
          "p.tally",
          null,
          `${counted(shown.length, "finding")} in ${counted(works, "work")}, less any rejected. `,
          verse && el("a", { href: chapterHref(chapter[0].verse_id) }, "Show all in the chapter"),
        ),
        rows.node,
      ),
    );
  }

  return {
    node,
    title: book.book,
    draw,
    entries: () => shown,
    find: (id) => asReviewed(entries).find((entry) => entry.id === id),
    first: rows.first,
    reveal: rows.reveal,
    settle() {
      const isStacked = getComputedStyle(node.lastChild).position === "static";
      const shown = isStacked ? node.lastChild : node.querySelector(".verses [aria-current]");
      if (params.verse) shown?.scrollIntoView({ block: isStacked ? "start" : "nearest" });
    },
    turn(pages) {
      const next = chapters[chapters.indexOf(chapter) + pages];
      if (next) go(chapterHref(next[0].verse_id));
    },
  };
}

const echoesOf = (entries, first, last) =>
  entries.filter((entry) => entry.verse_start <= last && first <= entry.verse_end);
const withCount = (label, count) => (count ? `${label}  (${count})` : label);

function mostEchoed(entries) {
  const [most] = [...groupedBy(entries, bookKey)].sort((a, b) => b[1].length - a[1].length);
  return study.bookByKey.get(most?.[0]) ?? study.books[0];
}

function chaptersOf(verses) {
  return [...groupedBy(verses, (verse) => verse.chapter).values()].flatMap((chapter) => [
    ...groupedBy(chapter, (verse) =>
      Math.floor((verse.verse_id - chapter[0].verse_id) / PAGE_VERSES),
    ).values(),
  ]);
}

function chapterName(verses, chapters) {
  const { chapter } = verses[0];
  const isWhole = chapters.filter((each) => each[0].chapter === chapter).length === 1;
  return isWhole ? String(chapter ?? "") : `from ${verses[0].verse_ref}`;
}

function bookMenu(entries, current) {
  const cited = groupedBy(entries, bookKey);
  const choices = study.books.map((book) => [
    bookKey(book),
    withCount(bookLabel(book), cited.get(bookKey(book))?.length),
  ]);
  const open = (key) => {
    const book = study.bookByKey.get(key);
    go(hrefOf("source", { source: book.source_id, chapter: book.verse_start }));
  };
  return field("Book", menu(choices, bookKey(current), open, { id: "source-book" }));
}

function verseLine(book, verse, entries, isChosen) {
  const count = echoesOf(entries, verse.verse_id, verse.verse_id).length;
  const attributes = {
    id: `verse-${verse.verse_id}`,
    href: hrefOf("source", { source: book.source_id, verse: verse.verse_id }),
    class: count > 0 && "echoed",
    "aria-current": isChosen && "true",
  };
  const tally = count > 0 && el("span.count", { title: counted(count, "finding") }, count);
  const words = el("span", null, printable(verse.verse_text));
  return el(
    "li",
    null,
    el("a", attributes, el("span.number", null, verse.verse ?? verse.verse_id), words, tally),
  );
}
