// The view that a study of several works opens with.
import { options, study } from "./data.js";
import { counted, el, fill, number, svg, table } from "./dom.js";
import { hrefOf } from "./route.js";

export function worksView() {
  const total = (column) => study.works.reduce((sum, work) => sum + work[column], 0);
  const sources = study.sources.map((source) => source.title).join(", ");
  const summary =
    `${counted(study.works.length, "work")} of ${number(total("word_count"))} words, with ` +
    `${counted(total("strong") + total("moderate"), "Strong or Moderate finding")} (${sources}).`;
  const headings = ["Work", "From first page to last", "Strong", "Moderate", "Weak", "Words"];
  const node = el("div.page.works");
  const draw = () =>
    fill(
      node,
      el("h1", null, options.name),
      el("p.byline", null, summary),
      table(headings, study.works.map(workRow)),
    );
  return { node, title: "Works", draw };
}

function workRow(work) {
  const { work_id } = work;
  const countCell = (rating) => {
    const count = work[rating.toLowerCase()];
    const href = hrefOf("findings", { work: work_id, rating });
    return el("td", null, count ? el("a", { href }, number(count)) : "–");
  };
  const byline = el("span.faint", null, [work.author, work.year].filter(Boolean).join(", "));
  const pictures = {
    href: hrefOf("pictures", { work: work_id }),
    "aria-label": `Pictures of ${work.title}`,
  };
  return el(
    "tr",
    null,
    el(
      "th",
      { scope: "row" },
      el("a", { href: hrefOf("read", { work: work_id }) }, work.title),
      byline,
    ),
    el("td", null, el("a", pictures, profileOf(work.profile))),
    ["Strong", "Moderate", "Weak"].map(countCell),
    el("td", null, number(work.word_count)),
  );
}

function profileOf(counts) {
  const most = Math.max(4, ...counts);
  const bars = counts.map((count, bin) => `M${4 * bin} 28h3v-${0.5 + (27 * count) / most}h-3z`);
  const frame = { class: "profile", viewBox: `0 0 ${4 * counts.length} 28`, "aria-hidden": "true" };
  return svg("svg", frame, svg("path", { d: bars.join("") }));
}
