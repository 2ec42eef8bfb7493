import { options } from "./data.js";
import { button, byId, el, openDialog } from "./dom.js";

// The key, what it does, the action's name, and whether it needs the server.
const KEYS = [
  ["J", "Next finding", "next"],
  ["K", "Previous finding", "previous"],
  ["]", "Next chapter", "nextChapter"],
  ["[", "Previous chapter", "previousChapter"],
  ["/", "Search the findings", "search"],
  ["E", "Go to the evidence", "evidence"],
  ["Escape", "Leave a field, or close the evidence", "close"],
  ["A", "Accept, and go on", "accept", true],
  ["R", "Reject, and go on", "reject", true],
  ["U", "Mark unsure, and go on", "unsure", true],
  ["V", "Correct the verse", "verse", true],
  ["T", "Correct the type", "type", true],
  ["N", "Write a note", "note", true],
  ["M", "Add the selected words as a missed allusion", "add", true],
  ["Z", "Undo your last change", "undo", true],
  ["Y", "Restore what you undid", "redo", true],
  ["?", "Show this list", "help"],
];

const usableKeys = () => KEYS.filter(([, , , needsServer]) => options.is_served || !needsServer);

export function listenToKeys(actions) {
  addEventListener("keydown", (event) => {
    const isChord =
      event.metaKey || ((event.ctrlKey || event.altKey) && /^[a-z]$/i.test(event.key));
    if (isChord || document.querySelector("dialog[open]")) return;
    if (event.target.matches?.("input:not([type=checkbox]), textarea, select")) {
      const holder = event.target.closest("#panel") ?? byId("view");
      if (event.key === "Escape") holder.focus({ preventScroll: true });
      return;
    }
    const [, , action, writes] =
      usableKeys().find(([key]) => key.toLowerCase() === event.key.toLowerCase()) ?? [];
    // A key held down must not pass verdicts on findings that nobody has read.
    if (!action || (writes && event.repeat)) return;
    event.preventDefault();
    actions[action]();
  });
}

export function showKeys() {
  const lines = usableKeys().map(([key, meaning]) => [
    el("dt", null, el("kbd", null, key.replace("Escape", "Esc"))),
    el("dd", null, meaning),
  ]);
  const close = el(
    "div.actions",
    null,
    button("Close", () => dialog.close()),
  );
  const dialog = openDialog("Keys", el("dl.keys", null, lines), close);
}
