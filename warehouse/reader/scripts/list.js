// The view that searches, filters and sorts every finding.
import { bookKey, bookLabel, loadEntries, loadReviewOrder, study } from "./data.js";
import { button, capitalised, el, field, fill, menu, number } from "./dom.js";
import { TRACK_LABELS, entryRow, filtered, sorted } from "./entries.js";
import { VERDICT_LABELS, asReviewed } from "./reviewing.js";
import { currentRoute, go, hrefOf, hrefWith } from "./route.js";

const PAGE_ROWS = 50;

/** A long list, a page at a time. */
export function pagedRows(makeRow = entryRow) {
  const node = el("div");
  let [items, first] = [[], 0];
  function draw() {
    const last = Math.min(items.length, first + PAGE_ROWS);
    const turn = (label, to, isPossible) => {
      const act = () => {
        first = to;
        draw();
        node.scrollIntoView();
        node.querySelector("a")?.focus({ preventScroll: true });
      };
      return button(label, act, { disabled: !isPossible });
    };
    const pager = el(
      "div.pager",
      null,
      turn("Earlier", first - PAGE_ROWS, first > 0),
      `${number(first + 1)}–${number(last)} of ${number(items.length)}`,
      turn("Later", last, last < items.length),
    );
    fill(
      node,
      el("ol.rows", null, items.slice(first, last).map(makeRow)),
      items.length > PAGE_ROWS && pager,
    );
  }
  return {
    node,
    first: () => items[first],
    show(all, fromStart) {
      items = all;
      if (fromStart || first >= items.length) first = 0;
      draw();
    },
    reveal(entry) {
      const place = items.findIndex((each) => each.id === entry.id);
      if (place < 0 || (place >= first && place < first + PAGE_ROWS)) return;
      first = place - (place % PAGE_ROWS);
      draw();
    },
  };
}

export async function listView() {
  const [entries, reviewOrder] = await Promise.all([loadEntries(), loadReviewOrder()]);
  const [rows, tally] = [pagedRows(), el("p.tally", { role: "status" })];
  const menus = el("div.filters");
  let [all, shown] = [[], []];
  const change = (name, value) =>
    go(hrefWith({ [name]: value, finding: null }), { replace: name === "q" });
  const search = el("input", {
    id: "search",
    type: "search",
    placeholder: "Search passages, verses and notes",
    "aria-label": "Search",
    oninput: () => change("q", search.value),
  });

  function draw(fromStart) {
    const { params } = currentRoute();
    all = asReviewed(entries);
    shown = sorted(filtered(all, params), params.sort, reviewOrder);
    if (search.value !== (params.q ?? "")) search.value = params.q ?? "";
    const controls = listChoices(all, reviewOrder).map(([name, label, choices]) => {
      const known = choices.some(([value]) => value === (params[name] ?? ""));
      const offered = known ? choices : [...choices, [params[name], params[name]]];
      const attributes = { id: `filter-${name}`, class: params[name] && "set" };
      return field(
        label,
        menu(offered, params[name], (value) => change(name, value), attributes),
      );
    });
    fill(menus, controls);
    fill(tally, tallyOf(shown, params));
    rows.show(shown, fromStart);
  }

  return {
    node: el("div.page", null, el("h1", null, "Findings"), search, menus, tally, rows.node),
    title: "Findings",
    draw,
    followsAddress: true,
    entries: () => shown,
    find: (id) => all.find((entry) => entry.id === id),
    first: rows.first,
    reveal: rows.reveal,
  };
}

function tallyOf(shown, params) {
  const { finding, sort, ...filters } = params;
  const nouns = params.kind ? ["entry", "entries"] : ["finding", "findings"];
  return [
    `${number(shown.length)} ${nouns[shown.length === 1 ? 0 : 1]}`,
    params.to &&
      ` from character ${number(Number(params.from ?? 0))} to ${number(Number(params.to))}`,
    params.recall && `, found or missed, for the references of the type “${params.recall}”`,
    ". ",
    Object.keys(filters).length > 0 &&
      el("a", { href: hrefOf("findings", { sort }) }, "Clear the filters"),
  ];
}

function listChoices(entries, reviewOrder) {
  const [books, types, tracks] = [new Set(), new Set(), new Set()];
  for (const entry of entries) {
    books.add(bookKey(entry));
    types.add(entry.connection_type ?? "unclassified");
    for (const track of entry.tracks) tracks.add(track);
  }
  const same = (...values) => values.map((value) => [value, capitalised(value)]);
  const any = (choices) => [["", "Any"], ...choices];
  const cited = study.books.filter((book) => books.has(bookKey(book)));
  return [
    ["work", "Work", any(study.works.map((work) => [work.work_id, work.title]))],
    ["book", "Book", any(cited.map((book) => [bookKey(book), bookLabel(book)]))],
    [
      "rating",
      "Rating",
      any([["counted", "Strong or Moderate"], ...same("Strong", "Moderate", "Weak")]),
    ],
    ["type", "Type", any(same(...[...types].sort()))],
    ["track", "Track", any([...tracks].map((track) => [track, TRACK_LABELS[track] ?? track]))],
    ["attestation", "Attestation", any(same("Attested", "Unattested", "Not checked"))],
    ["verdict", "Verdict", any([["none", "Not yet reviewed"], ...Object.entries(VERDICT_LABELS)])],
    [
      "kind",
      "Show",
      [
        ["", "Findings"],
        ["missed", "Missed references"],
        ["unverified", "Unverified claims"],
        ["all", "All of these"],
      ],
    ],
    [
      "sort",
      "Order",
      [
        ["", "Strongest first"],
        ["weakest", "Weakest first"],
        ["text", "As in the works"],
        ["verse", "As in the source"],
        ["random", "Random, for sampling"],
        ...(reviewOrder.size ? [["informative", "Most informative first"]] : []),
      ],
    ],
  ];
}
