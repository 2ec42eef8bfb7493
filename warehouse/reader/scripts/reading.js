// The view of one work, a chapter at a time.
import { offerAddition } from "./adding.js";
import { loadWork, options, study } from "./data.js";
import { button, counted, el, fill, menu, number } from "./dom.js";
import { entryRow, gradeBadge, gradeOf, inTextOrder, isCounted } from "./entries.js";
import { prose } from "./prose.js";
import { asReviewed } from "./reviewing.js";
import { go, hrefOf } from "./route.js";

const hiddenGrades = new Set();

export async function readingView(params) {
  const workId = params.work ?? study.works[0]?.work_id;
  if (!study.workById.has(workId)) throw new Error(`The study has no work “${workId ?? ""}”.`);
  const work = await loadWork(workId);
  const node = el("article.reading");
  const all = () => asReviewed(work.entries, workId).sort(inTextOrder);
  const isShown = (entry) => entry.kind !== "unverified" && !hiddenGrades.has(gradeOf(entry));
  const sectionAt = (at) => work.sections.findLast((each) => each.start <= at) ?? work.sections[0];
  const sectionHref = (section) => hrefOf("read", { work: workId, at: section.start });
  let section;

  const view = {
    node,
    title: work.title,
    entries: () => all().filter(isShown),
    find: (id) => all().find((entry) => entry.id === id),
    first: () => view.entries().find((entry) => entry.char_start >= section.start),
    aside: () => contents(work, all(), section, sectionHref),
    add: () => work.text && offerAddition(work, section),
    turn(pages) {
      const next = work.sections[work.sections.indexOf(section) + pages];
      if (next) go(sectionHref(next));
    },
    reveal(entry) {
      if (entry.char_start == null) return;
      const isOnPage = section === sectionAt(entry.char_start) && isShown(entry);
      section = sectionAt(entry.char_start);
      hiddenGrades.delete(gradeOf(entry));
      if (!isOnPage) view.draw();
      // So that closing the evidence leaves the reader in this chapter.
      view.home = sectionHref(section);
    },
    draw() {
      const here = all().filter((e) => e.char_start < section.end && e.char_end > section.start);
      const shown = here.filter(isShown);
      const byline = [work.author, work.year].filter(Boolean).join(", ");
      fill(
        node,
        el("header", null, el("h1", null, work.title), byline && el("p.byline", null, byline)),
        toolbar(view, work, section, sectionHref),
        gradeSwitches(view, here),
        work.text ? prose(work.text, section, shown) : excerpts(section, shown),
        pageTurners(work.sections, section, sectionHref),
      );
    },
  };
  const opening = view.find(params.finding)?.char_start ?? params.at;
  section = sectionAt(Number(opening ?? firstChapter(work, all())));
  return view;
}

/** Pass over a title page and a table of contents. */
function firstChapter(work, entries) {
  const firstAllusion = entries.find(isCounted)?.char_start ?? Infinity;
  const isSubstantial = (each) => each.heading && each.end - each.start > 2000;
  return work.sections.find((each) => isSubstantial(each) || each.end > firstAllusion)?.start ?? 0;
}

function toolbar(view, work, section, sectionHref) {
  const choices = work.sections.map((each, place) => [place, each.title]);
  const open = (place) => go(sectionHref(work.sections[place]));
  const attributes = { id: "chapter", "aria-label": "Chapter" };
  const keepSelection = (event) => event.preventDefault();
  return el(
    "div.toolbar",
    null,
    choices.length > 1 && menu(choices, work.sections.indexOf(section), open, attributes),
    options.is_served &&
      button("Add an allusion", view.add, { id: "add", onmousedown: keepSelection }),
  );
}

function gradeSwitches(view, entries) {
  const switches = ["Strong", "Moderate", "Weak", "Missed", "Added"].map((grade) => {
    const count = entries.filter((entry) => gradeOf(entry) === grade).length;
    const onchange = () => {
      if (!hiddenGrades.delete(grade)) hiddenGrades.add(grade);
      view.redraw();
    };
    const checked = !hiddenGrades.has(grade);
    const box = el("input", { type: "checkbox", id: `show-${grade}`, checked, onchange });
    return count > 0 && el("label", null, box, gradeBadge(grade), ` ${number(count)}`);
  });
  const content = switches.some(Boolean) ? switches : "Nothing was found here.";
  return el("div.switches", { role: "group", "aria-label": "Allusions to mark" }, content);
}

function excerpts(section, entries) {
  return [el("h2", null, section.title), el("ol.rows", null, entries.map(entryRow))];
}

function pageTurners(sections, section, sectionHref) {
  const link = (step, rel, label) => {
    const other = sections[sections.indexOf(section) + step];
    const caption = el("span.label", null, label);
    return other && el("a", { rel, href: sectionHref(other) }, caption, other.title);
  };
  const links = [link(-1, "prev", "Before"), link(1, "next", "Next")];
  return links.some(Boolean) && el("nav.turners", { "aria-label": "Chapters" }, links);
}

function contents(work, entries, current, sectionHref) {
  const starts = entries.filter(isCounted).map((entry) => entry.char_start);
  const counts = work.sections.map(
    (s) => starts.filter((at) => s.start <= at && at < s.end).length,
  );
  const most = Math.max(1, ...counts);
  const items = work.sections.map((section, place) => {
    const attributes = {
      href: sectionHref(section),
      "aria-current": section === current && "page",
    };
    const bar = el("span.bar", { style: { width: `${(4 * counts[place]) / most}rem` } });
    const count = el("span.count", null, counts[place] || "");
    return el("li", null, el("a", attributes, el("span", null, section.title), bar, count));
  });
  const href = hrefOf("findings", { work: work.work_id, rating: "counted" });
  return el(
    "nav.contents",
    { "aria-label": "Contents" },
    el("h2", null, "Contents"),
    el(
      "p.faint",
      null,
      el("a", { href }, counted(starts.length, "Strong or Moderate finding")),
      ". Choose one in the text, or press J.",
    ),
    el("ol", null, items),
  );
}
