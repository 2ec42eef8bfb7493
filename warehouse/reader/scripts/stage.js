// Keep the view and the panel in step with the address.
//
// A view has `node`, `title` and `draw()`. One that shows entries adds `entries()`, `find(id)`,
// `first()` and `reveal(entry)`.
import { options, study } from "./data.js";
import { announce, button, byId, el, fill, keepingFocus, warn } from "./dom.js";
import { showKeys } from "./keys.js";
import { listView } from "./list.js";
import { evidencePanel, refreshPanel } from "./panel.js";
import { picturesView } from "./pictures.js";
import { readingView } from "./reading.js";
import { reviewsView } from "./reviews_view.js";
import { choose, currentRoute, go, hrefOf } from "./route.js";
import { sourceView } from "./source.js";
import { worksView } from "./works.js";

const VIEWS = new Map([
  ["works", worksView],
  ["read", readingView],
  ["findings", listView],
  ["source", sourceView],
  ["pictures", picturesView],
  ["reviews", reviewsView],
]);

export const stage = { view: null, name: null, key: null, panelDrawn: Promise.resolve() };
let [viewTurn, panelTurn, lastRead] = [0, 0, hrefOf("read")];

export const chosenEntry = () => stage.view?.find?.(currentRoute().params.finding);

const routeKey = ({ view, params }) => hrefOf(view, { ...params, finding: null });

export async function followAddress() {
  const route = currentRoute();
  if (!VIEWS.has(route.view)) {
    return go(hrefOf(study.works.length === 1 ? "read" : "works"), { replace: true });
  }
  const turn = ++viewTurn;
  const key = routeKey(route);
  if (stage.view?.followsAddress && stage.name === route.view) {
    if (key !== stage.key) keepingFocus(() => stage.view.draw(true));
  } else if (key !== stage.key || stage.view.isError) {
    byId("view").setAttribute("aria-busy", "true");
    const view = await makeView(route);
    if (turn !== viewTurn) return undefined;
    mount(view, route.view);
  }
  byId("view").removeAttribute("aria-busy");
  stage.key = key;
  if (route.view === "read") lastRead = location.hash;
  keepingFocus(drawMasthead);
  return showChoice(true);
}

async function makeView({ view, params }) {
  try {
    return await VIEWS.get(view)(params);
  } catch (error) {
    const node = el("p.empty", { role: "alert" }, error.message);
    return { node, title: "Not found", draw() {}, isError: true };
  }
}

function mount(view, name) {
  const staysInPlace = stage.name === name && name !== "read";
  view.redraw = redraw;
  view.draw();
  const hadFocus = byId("view").contains(document.activeElement);
  keepingFocus(() => fill(byId("view"), view.node));
  if (hadFocus && document.activeElement === document.body)
    byId("view").focus({ preventScroll: true });
  Object.assign(stage, { view, name });
  document.title = `${view.title} · ${options.name} · allude`;
  if (!staysInPlace) scrollTo(0, 0);
  view.settle?.();
}

export function redraw() {
  if (!stage.view) return;
  keepingFocus(() => stage.view.draw());
  showChoice(false);
}

function showChoice(isNew) {
  const entry = chosenEntry();
  if (isNew && !entry && currentRoute().params.finding && stage.view.find) {
    warn("The study no longer has the finding that this link names.");
  }
  if (entry && isNew) stage.view.reveal(entry);
  document.body.classList.toggle("choosing", Boolean(entry));
  document.body.classList.toggle("beside", Boolean(entry || stage.view.aside));
  for (const node of byId("view").querySelectorAll(".chosen")) node.classList.remove("chosen");
  const marks = entry
    ? [...byId("view").querySelectorAll(`[data-entry~="${CSS.escape(entry.id)}"]`)]
    : [];
  for (const node of marks) node.classList.add("chosen");
  if (isNew) marks.at(-1)?.scrollIntoView({ block: "nearest" });
  if (isNew && document.activeElement.matches("[data-entry]"))
    marks[0]?.focus({ preventScroll: true });
  stage.panelDrawn = drawPanel(entry).catch((error) => warn(error.message));
}

async function drawPanel(entry) {
  const turn = ++panelTurn;
  const panel = byId("panel");
  const content = entry
    ? await evidencePanel(entry, { step, close: closePanel })
    : stage.view.aside?.();
  if (turn !== panelTurn) return;
  const isSame = entry && panel.firstChild?.dataset.shows === entry.id;
  keepingFocus(() => (isSame ? refreshPanel(panel.firstChild, content) : fill(panel, content)));
  const here = panel.querySelector(".contents [aria-current]");
  if (here) panel.firstChild.scrollTop = here.offsetTop - panel.clientHeight / 2;
}

export function step(direction, isWanted = () => true) {
  const entries = stage.view?.entries?.() ?? [];
  const chosen = chosenEntry();
  const place = entries.findIndex((entry) => entry.id === chosen?.id);
  const onward = direction > 0 ? entries.slice(place + 1) : entries.slice(0, place).reverse();
  const next = place < 0 ? stage.view?.first?.() : onward.find(isWanted);
  if (next) choose(next);
  else announce(direction > 0 ? "There is no later finding." : "There is no earlier finding.");
}

export function closePanel() {
  const entry = chosenEntry();
  if (!entry) return;
  if (stage.view.home) {
    history.replaceState(null, "", stage.view.home);
    stage.key = routeKey(currentRoute());
  }
  choose(null);
  (byId(`note-${entry.id}`) ?? byId(`row-${entry.id}`))?.focus({ preventScroll: true });
}

function drawMasthead() {
  const places = [
    study.works.length !== 1 && ["works", "Works"],
    study.works.length > 0 && ["read", "Read", lastRead],
    ["findings", "Findings"],
    ["source", study.sources.every((source) => source.is_bible) ? "Scripture" : "Sources"],
    ["pictures", "Pictures"],
    ["reviews", "Reviews"],
  ];
  const links = places
    .filter(Boolean)
    .map(([name, label, href = hrefOf(name)]) =>
      el("a", { id: `tab-${name}`, href, "aria-current": name === stage.name && "page" }, label),
    );
  const copy = options.excerpt_words ? "Short excerpts only" : "A copy to read";
  const standing = options.is_served
    ? `Reviewing as ${options.reviewer}`
    : `${copy}, made ${options.exported_on}`;
  fill(
    byId("masthead"),
    el("a.wordmark", { href: hrefOf("") }, "allude"),
    el("nav", { "aria-label": "Views" }, links),
    el("span.standing", null, standing),
    button("Keys", showKeys, { id: "keys", class: "quiet" }),
  );
}
