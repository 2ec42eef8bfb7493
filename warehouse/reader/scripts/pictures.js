import { booksChart, densityChart, recallChart } from "./charts.js";
import { loadEntries, loadWork, study } from "./data.js";
import { button, el, field, fill, menu, svg } from "./dom.js";
import { filtered } from "./entries.js";
import { asReviewed } from "./reviewing.js";
import { go, hrefWith } from "./route.js";

const COUNTS = {
  counted: ["Strong and Moderate findings", { rating: "counted" }],
  strong: ["Strong findings", { rating: "Strong" }],
  all: ["All findings, and additions", {}],
  accepted: ["Findings that a reviewer accepted", { verdict: "accept" }],
};

export async function picturesView(params) {
  const busiest = [...study.works].sort((a, b) => b.strong + b.moderate - a.strong - a.moderate)[0];
  const workId = study.workById.has(params.work) ? params.work : busiest?.work_id;
  const [entries, work] = await Promise.all([loadEntries(), workId && loadWork(workId)]);
  const count = Object.hasOwn(COUNTS, params.count) ? params.count : "counted";
  const [what, filters] = COUNTS[count];
  const node = el("div.page");
  const picker = (label, name, choices, chosen) =>
    field(
      label,
      menu(choices, chosen, (value) => go(hrefWith({ [name]: value })), { id: `picture-${name}` }),
    );

  function draw() {
    const shown = filtered(asReviewed(entries), filters);
    const inWork = shown.filter((entry) => entry.work_id === workId);
    const works = study.works.map((each) => [each.work_id, each.title]);
    const types = study.recall_by_type;
    const nothing = "There is nothing to count.";
    fill(
      node,
      el("h1", null, "Pictures"),
      el(
        "div.toolbar",
        null,
        picker(
          "Count",
          "count",
          Object.entries(COUNTS).map(([key, [label]]) => [key, label]),
          count,
        ),
        works.length > 1 && picker("Work", "work", works, workId),
      ),
      plate(
        "density",
        `Along ${work?.title ?? "the work"}`,
        `${what}, by where they begin.`,
        inWork.length ? densityChart(work, inWork, filters) : nothing,
      ),
      plate(
        "recall",
        "Recall by type",
        recallCaption(types),
        types.length
          ? recallChart(types)
          : "Recall needs a table of known allusions: allude run --references FILE.",
      ),
      plate(
        "books",
        "Works against books",
        `${what}. Books that none of them cites are left out.`,
        shown.length ? booksChart(shown, filters) : nothing,
      ),
    );
  }
  return { node, title: "Pictures", draw };
}

function recallCaption(types) {
  const fitted = types.reduce((sum, type) => sum + type.fitted, 0);
  const caveat = ` The score was fitted on ${fitted} of them, which flatters it.`;
  return `Of the reference table’s textual, unsignposted allusions.${fitted ? caveat : ""}`;
}

function plate(name, title, description, picture) {
  if (typeof picture === "string") {
    return el(
      "figure.plate",
      { id: name },
      el("figcaption", null, el("h2", null, title)),
      el("p.empty", null, picture),
    );
  }
  const width = Number(picture.getAttribute("width"));
  picture.style.minWidth = `${0.72 * width}px`;
  const save = () => saveSvg(picture, `${name}.svg`, description);
  const words = el(
    "div",
    null,
    el("h2", null, title),
    el("p.faint", null, description, " Choose any part to list its findings."),
  );
  return el(
    "figure.plate",
    { id: name },
    el("figcaption", null, words, button("Save as SVG", save)),
    el("div.scrolls", null, picture),
  );
}

function saveSvg(picture, fileName, description) {
  const copy = picture.cloneNode(true);
  copy.style.minWidth = "";
  copy.style.fontVariantNumeric = "lining-nums";
  for (const link of copy.querySelectorAll("a"))
    link.replaceWith(svg("g", null, [...link.childNodes]));
  copy.prepend(
    svg("title", null, picture.getAttribute("aria-label")),
    svg("desc", null, description),
  );
  const markup = `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(copy)}\n`;
  const href = URL.createObjectURL(new Blob([markup], { type: "image/svg+xml" }));
  el("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
