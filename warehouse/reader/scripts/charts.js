// Pictures as SVG that needs no style sheet, so that what is saved is what was shown.
import { bookKey, bookLabel, chapterTitle, study } from "./data.js";
import { capitalised, counted, groupedBy, number, percent, svg } from "./dom.js";
import { hrefOf } from "./route.js";
import { clipped, printable } from "./text.js";

const [INK, GREY, RULE, DARK, LIGHT] = ["#26211c", "#655c52", "#ddd6ca", "#8c2f1b", "#d9a48f"];
const CHART_WIDTH = 960;
const DENSITY_BINS = 80;

function chart(title, width, height, ...content) {
  const font = {
    "font-family": "'EB Garamond', Garamond, 'Times New Roman', serif",
    "font-size": 16,
    fill: INK,
  };
  const frame = {
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    role: "group",
    "aria-label": printable(title),
  };
  return svg("svg", { ...frame, ...font }, svg("rect", { width, height, fill: "#fff" }), content);
}

const caption = (x, y, words, more) => svg("text", { x, y, ...more }, printable(String(words)));
const rule = (x1, y1, x2, y2, stroke = RULE) => svg("line", { x1, y1, x2, y2, stroke });
const box = (x, y, width, height, fill) => svg("rect", { x, y, width, height, fill });
const flushRight = { "text-anchor": "end" };
const centred = { "text-anchor": "middle" };

function toFindings(params, words, ...content) {
  return svg(
    "a",
    { href: hrefOf("findings", params) },
    svg("title", null, printable(words)),
    content,
  );
}

export function densityChart(work, entries, filters) {
  const [left, right, top, floor] = [56, CHART_WIDTH - 32, 62, 270];
  const wanted = Math.max(1, Math.min(DENSITY_BINS, Math.round(work.word_count / 50)));
  const span = Math.max(1, Math.ceil(work.char_count / wanted));
  const bins = groupedBy(entries, (entry) => Math.floor(entry.char_start / span));
  const highest = Math.max(1, ...[...bins.values()].map((bin) => bin.length));
  const step = [1, 2, 5, 10, 20, 50, 100, 200, 500].find((each) => highest / each <= 5) ?? 1000;
  const ceiling = Math.ceil(highest / step) * step;
  const x = (offset) => left + ((right - left) * offset) / (span * wanted);
  const y = (count) => floor - ((floor - top) * count) / ceiling;
  const chapterAt = (offset) =>
    chapterTitle(
      work.chapters.findLast((each) => each.char_start <= offset),
      work.chapters,
    );

  const grid = Array.from({ length: ceiling / step + 1 }, (_, line) => [
    rule(left, y(line * step), right, y(line * step), line ? RULE : INK),
    caption(left - 8, y(line * step) + 5, line * step, { ...flushRight, fill: GREY }),
  ]);
  const bars = [...bins]
    .sort((a, b) => a[0] - b[0])
    .map(([bin, found]) => {
      const strong = found.filter((entry) => entry.rating === "Strong").length;
      const [at, width] = [x(bin * span) + 1, x(span) - left - 2];
      return toFindings(
        { ...filters, work: work.work_id, from: bin * span, to: (bin + 1) * span, sort: "text" },
        `${counted(found.length, "finding")}, ${strong} Strong, from ${chapterAt(found[0].char_start)}`,
        box(at, y(found.length), width, floor - y(found.length), LIGHT),
        box(at, y(strong), width, floor - y(strong), DARK),
      );
    });
  const named = [];
  for (const [bin, found] of [...bins].sort((a, b) => b[1].length - a[1].length).slice(0, 5)) {
    const at = Math.min(right - 100, Math.max(left + 100, x((bin + 0.5) * span)));
    if (
      work.chapters.length < 2 ||
      found.length < 3 ||
      named.some((each) => Math.abs(each.at - at) < 215)
    )
      continue;
    named.push({
      at,
      height: y(found.length) - 8,
      name: chapterAt(found[found.length >> 1].char_start),
    });
  }
  const peaks = named.map(({ at, height, name }) =>
    caption(at, height, clipped(name.replace(/^chapter \w+\W+(?=\w)/i, ""), 30), {
      ...centred,
      "font-style": "italic",
      "font-size": 15,
    }),
  );
  const quarters = [0, 0.25, 0.5, 0.75, 1].map((share) =>
    caption(x(share * work.char_count), floor + 26, percent(share), { ...centred, fill: GREY }),
  );
  const ticks = work.chapters.map(({ char_start }) =>
    rule(x(char_start), floor, x(char_start), floor + 6, GREY),
  );
  const words = number(Number((work.word_count / wanted).toPrecision(2)));
  const key = [
    [DARK, "Strong", 190],
    [LIGHT, "Others", 90],
  ].map(([colour, label, back]) => [
    box(right - back, 14, 12, 12, colour),
    caption(
      right - back + 18,
      25,
      filters.rating === "counted" && colour === LIGHT ? "Moderate" : label,
    ),
  ]);
  return chart(
    `Findings along ${work.title}`,
    CHART_WIDTH,
    330,
    grid,
    ticks,
    quarters,
    bars,
    peaks,
    key,
    caption(left, 25, `Findings in each stretch of about ${words} words`, { fill: GREY }),
    caption(
      (left + right) / 2,
      floor + 50,
      `Place in ${clipped(work.title, 60)}; ticks mark the chapters`,
      { ...centred, fill: GREY },
    ),
  );
}

export function booksChart(entries, filters) {
  const [byWork, byBook] = [
    groupedBy(entries, (entry) => entry.work_id),
    groupedBy(entries, bookKey),
  ];
  const works = study.works.filter((work) => byWork.has(work.work_id));
  const books = study.books.filter((book) => byBook.has(bookKey(book)));
  const [left, top, row] = [200, 130, 24];
  const column = Math.max(21, Math.min(36, Math.floor((CHART_WIDTH - left - 70) / books.length)));
  const cells = works.map((work) => groupedBy(byWork.get(work.work_id), bookKey));
  const most = Math.max(
    2,
    ...cells.map((each) => Math.max(...[...each.values()].map((cell) => cell.length))),
  );
  const [right, bottom] = [left + books.length * column, top + works.length * row];

  const heads = books.map((book, place) => {
    const x = left + place * column;
    const opensPart =
      place > 0 && ["testament", "source_id"].some((key) => book[key] !== books[place - 1][key]);
    const turned = {
      transform: `translate(${x + column / 2 + 3} ${top - 7}) rotate(-60)`,
      "font-size": 15,
    };
    const words = `${bookLabel(book)}: ${counted(byBook.get(bookKey(book)).length, "finding")}`;
    const label = toFindings(
      { ...filters, book: bookKey(book) },
      words,
      caption(0, 0, clipped(bookLabel(book), 19), turned),
    );
    return [label, opensPart && rule(x - 0.5, top - 4, x - 0.5, bottom + 4, INK)];
  });
  const lines = works.map((work, line) => {
    const y = top + line * row;
    const squares = books.map((book, place) => {
      const count = cells[line].get(bookKey(book))?.length;
      if (!count) return null;
      const [x, shade] = [left + place * column, Math.sqrt(count / most)];
      // No middle tones, on which neither black nor white figures can be read.
      const isDark = shade > 0.6;
      const square = box(x, y, column - 1, row - 1, DARK);
      square.setAttribute(
        "fill-opacity",
        (isDark ? 0.5 + shade / 2 : 0.06 + shade * 0.7).toFixed(2),
      );
      const figure = { ...centred, "font-size": count > 99 ? 12 : 14, fill: isDark ? "#fff" : INK };
      return toFindings(
        { ...filters, work: work.work_id, book: bookKey(book) },
        `${work.title} and ${bookLabel(book)}: ${counted(count, "finding")}`,
        square,
        caption(x + column / 2 - 0.5, y + 16, count, figure),
      );
    });
    const name = caption(left - 10, y + 17, clipped(work.title, 27), {
      ...flushRight,
      "font-style": "italic",
    });
    return [
      rule(left, y + row - 0.5, right, y + row - 0.5),
      toFindings({ ...filters, work: work.work_id }, work.title, name),
      squares,
    ];
  });
  return chart(
    "Findings by work and book",
    Math.max(CHART_WIDTH, right + 70),
    bottom + 20,
    lines,
    heads,
  );
}

export function recallChart(types) {
  const [left, right, top, row] = [250, CHART_WIDTH - 170, 16, 34];
  const bottom = top + types.length * row;
  const x = (share) => left + share * (right - left);
  const grid = [0, 0.25, 0.5, 0.75, 1].map((share) => [
    rule(x(share), top, x(share), bottom, share ? RULE : INK),
    caption(x(share), bottom + 20, percent(share), { ...centred, fill: GREY }),
  ]);
  const bars = types.map((type, line) => {
    const y = top + (line + 0.5) * row;
    const result = `${percent(type.recall)}, ${number(type.found)} of ${number(type.attested)}`;
    const [low, high] = [x(type.recall_low), x(type.recall_high)];
    return toFindings(
      { recall: type.connection_type, kind: "all" },
      `${type.connection_type}: ${result}`,
      svg("rect", {
        x: 0,
        y: y - row / 2,
        width: CHART_WIDTH,
        height: row,
        fill: "#fff",
        "fill-opacity": 0,
      }),
      caption(left - 12, y + 5, clipped(capitalised(type.connection_type), 32), flushRight),
      box(left, y - 10, x(type.recall) - left, 20, LIGHT),
      rule(low, y, high, y, INK),
      rule(low, y - 4, low, y + 4, INK),
      rule(high, y - 4, high, y + 4, INK),
      svg("circle", { cx: x(type.recall), cy: y, r: 4, fill: DARK }),
      caption(right + 18, y + 5, result),
    );
  });
  return chart(
    "Recall by type",
    CHART_WIDTH,
    bottom + 56,
    grid,
    bars,
    caption(
      (left + right) / 2,
      bottom + 44,
      "Share of the references found, with its 95% interval",
      { ...centred, fill: GREY },
    ),
  );
}
