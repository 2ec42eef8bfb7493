import { loadStudy, options } from "./data.js";
import { announce, byId, el, fill } from "./dom.js";
import { canBeJudged } from "./entries.js";
import { listenToKeys, showKeys } from "./keys.js";
import { drafts } from "./review_form.js";
import { amend, loadReviews, notSaved, reviews, watchStudy, write } from "./reviewing.js";
import { choose, hrefOf } from "./route.js";
import { chosenEntry, closePanel, followAddress, redraw, stage, step } from "./stage.js";
import { typeset } from "./text.js";

function judge(verdict) {
  const entry = chosenEntry();
  if (!entry) return announce("Choose a finding first: press J.");
  if (!canBeJudged(entry)) return announce("Only what allude found takes a verdict.");
  amend(entry, { verdict }).catch(notSaved);
  return step(1, canBeJudged);
}

async function retrace(path, done) {
  try {
    const review = await write(path);
    announce(`${done} your change to ${typeset(review.verse_ref)}.`);
    const entry = stage.view.find?.(review.reviewed_finding_id);
    if (entry) choose(entry);
    else if (!chosenEntry()) choose(null);
  } catch (error) {
    announce(error.message);
  }
}

async function focusInPanel(id) {
  await stage.panelDrawn;
  byId(id)?.focus();
}

async function search() {
  if (stage.name !== "findings") {
    history.pushState(null, "", hrefOf("findings"));
    await followAddress();
  }
  byId("search").focus();
}

async function start() {
  await Promise.all([loadStudy(), loadReviews()]);
  addEventListener("hashchange", followAddress);
  addEventListener("reviewschange", redraw);
  addEventListener("beforeunload", (event) => {
    if (reviews.unsaved || drafts.size) event.preventDefault();
  });
  byId("skip").onclick = () => byId("view").focus();
  listenToKeys({
    next: () => step(1),
    previous: () => step(-1),
    nextChapter: () => stage.view.turn?.(1),
    previousChapter: () => stage.view.turn?.(-1),
    search,
    evidence: () => focusInPanel("panel-Next"),
    close: closePanel,
    accept: () => judge("accept"),
    reject: () => judge("reject"),
    unsure: () => judge("unsure"),
    verse: () => focusInPanel("review-verses"),
    type: () => focusInPanel("review-type"),
    note: () => focusInPanel("review-note"),
    add: () => (stage.view.add ?? (() => announce("Open a work under Read to add to it.")))(),
    undo: () => retrace("undo", "Undid"),
    redo: () => retrace("redo", "Restored"),
    help: showKeys,
  });
  if (options.is_served) watchStudy();
  await followAddress();
}

start().catch((error) => fill(byId("view"), el("p.empty", { role: "alert" }, error.message)));
