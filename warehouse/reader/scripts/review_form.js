import { typeMenu } from "./adding.js";
import { options } from "./data.js";
import { button, el, field, fill } from "./dom.js";
import { canBeJudged, verdictBadge } from "./entries.js";
import { part } from "./evidence.js";
import { amend, notSaved, reviews, standingFor, withdraw } from "./reviewing.js";
import { typeset } from "./text.js";

// What has been typed and is not yet in the store, by entry and field. It outlives redrawing.
export const drafts = new Map();

export function verdictButtons(entry) {
  if (!options.is_served || !canBeJudged(entry)) return null;
  const given = entry.review && standingFor(entry).verdict;
  const buttons = ["Accept", "Reject", "Unsure"].map((label) => {
    const verdict = label.toLowerCase();
    return button(
      [label, el("kbd", { "aria-hidden": "true" }, label[0])],
      () => amend(entry, { verdict }).catch(notSaved),
      {
        id: `verdict-${verdict}`,
        class: verdict,
        "aria-pressed": String(given === verdict),
      },
    );
  });
  return el("div.verdicts", { role: "group", "aria-label": "Your verdict" }, buttons);
}

export function reviewPart(entry) {
  const said = entry.kind === "added" ? [entry.review] : (reviews.ofFinding.get(entry.id) ?? []);
  const form = options.is_served && entry.kind !== "missed" && corrections(entry);
  const list =
    said.length > 0 &&
    el(
      "ul.said",
      null,
      said.map((row) => el("li", null, whatWasSaid(row))),
    );
  return (form || list) && part("Review", form, el("div.changes", null, list));
}

export function whatWasSaid(review) {
  const when = new Date(`${review.reviewed_at.replace(" ", "T")}Z`);
  const date = when.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const changes = [typeset(review.corrected_verse_ref), review.corrected_connection_type].filter(
    Boolean,
  );
  return [
    verdictBadge(review.verdict),
    el(
      "span.faint",
      null,
      ` by ${review.reviewer}, ${date}${review.is_current ? "" : " (superseded)"}. `,
    ),
    changes.length > 0 && `Corrected to ${changes.join(", ")}. `,
    options.is_served && button("Withdraw", () => withdraw(review), { class: "quiet" }),
    review.note && el("p.note", null, review.note),
  ];
}

function corrections(entry) {
  const standing = standingFor(entry);
  const detected = entry.detected ?? entry;
  const problem = el("p.problem", { role: "alert" });

  async function save(name, value) {
    const key = `${entry.id} ${name}`;
    fill(problem);
    try {
      const isNew = reviews.unsaved > 0 || value !== standingFor(entry)[name];
      if (isNew) await amend(entry, { [name]: value });
      if (drafts.get(key) === value) drafts.delete(key);
    } catch (error) {
      if (problem.isConnected) fill(problem, `Not saved. ${error.message}`);
      else notSaved(error);
    }
  }

  function typed(tag, name, attributes) {
    const key = `${entry.id} ${name}`;
    const control = el(tag, {
      id: `review-${name}`,
      oninput: () => drafts.set(key, control.value),
      onblur: () => drafts.has(key) && save(name, control.value),
      onkeydown: (event) => {
        if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
        event.preventDefault();
        control.closest("#panel").focus({ preventScroll: true });
      },
      ...attributes,
    });
    control.value = drafts.get(key) ?? standing[name];
    return control;
  }

  const verses = typed("input", "verses", { placeholder: detected.verse_ref, autocomplete: "off" });
  const blank =
    entry.kind === "added" ? "Not given" : `As found: ${detected.connection_type ?? "no type"}`;
  const type = typeMenu(
    standing.connection_type,
    (value) => save("connection_type", value),
    blank,
    {
      id: "review-type",
    },
  );
  const note = typed("textarea", "note", {
    rows: 2,
    placeholder: "Enter saves; Shift+Enter starts a line.",
  });
  return [
    el("div.pair", null, field("Correct the verse", verses), field("Correct the type", type)),
    problem,
    field("Your note", note),
  ];
}
