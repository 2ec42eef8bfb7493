// The view of all that reviewers have said, and what it shows about the ratings.
import { options, titleOf } from "./data.js";
import { counted, el, fill, number, percent, table } from "./dom.js";
import { gradeBadge, passageOf } from "./entries.js";
import { pagedRows } from "./list.js";
import { whatWasSaid } from "./review_form.js";
import { reviews } from "./reviewing.js";
import { entryHref, hrefOf } from "./route.js";
import { typeset } from "./text.js";

export function reviewsView() {
  const node = el("div.page.reviews");
  const [standing, orphans] = [pagedRows(reviewRow), pagedRows(reviewRow)];
  const sample = hrefOf("findings", { verdict: "none", sort: "random" });

  function draw() {
    const lost = reviews.rows.filter((row) => row.is_orphaned);
    orphans.show(lost);
    standing.show(reviews.rows.filter((row) => !row.is_orphaned));
    const headings = [
      "Rating",
      "Findings",
      "Accepted",
      "Rejected",
      "Unsure",
      "Precision",
      "95% interval",
    ];
    const download = el(
      "a",
      { href: "accepted.csv", download: "accepted.csv" },
      "Save the accepted findings as a reference table",
    );
    fill(
      node,
      el("h1", null, "Reviews"),
      el("h2", null, "Precision by rating"),
      table(headings, reviews.precision.map(precisionRow)),
      el(
        "p.faint",
        null,
        "Precision is accepted over accepted and rejected. It speaks for a whole rating only if its findings were ",
        el("a", { href: sample }, "reviewed in random order"),
        ".",
      ),
      lost.length > 0 &&
        el(
          "section",
          { id: "orphans" },
          el("h2", null, "Verdicts that no longer match a finding"),
          el("p.faint", null, "They are kept, and count again if their finding comes back."),
          orphans.node,
        ),
      el("h2", null, counted(reviews.rows.length - lost.length, "verdict")),
      options.is_served && el("p", null, download),
      standing.node,
    );
  }
  return { node, title: "Reviews", draw };
}

function precisionRow(row) {
  const isKnown = row.precision != null;
  const cells = [
    ...[row.findings, row.accepted, row.rejected, row.unsure].map(number),
    isKnown ? percent(row.precision) : "–",
    isKnown ? `${percent(row.precision_low)} to ${percent(row.precision_high)}` : "–",
  ];
  const href = hrefOf("findings", { rating: row.rating, verdict: "none", sort: "random" });
  const heading = el("th", { scope: "row" }, el("a", { href }, gradeBadge(row.rating)));
  return el(
    "tr",
    null,
    heading,
    cells.map((cell) => el("td", null, cell)),
  );
}

function reviewRow(review) {
  const { work_id, char_start: at } = review;
  const id = review.verdict === "added" ? review.review_id : review.finding_id;
  const href = review.is_orphaned
    ? at != null && hrefOf("read", { work: work_id, at })
    : entryHref({ work_id, id });
  const place = `${titleOf(work_id)} · ${typeset(review.verse_ref)}`;
  return el(
    "li.review",
    null,
    el(href ? "a.label" : "span.label", { href }, place),
    el("p.words", null, passageOf({ passage: review.passage, passage_marks: [] })),
    el("div", null, whatWasSaid(review)),
    review.is_orphaned && el("p.caution", null, `Not counted: ${review.orphan_reason}.`),
  );
}
