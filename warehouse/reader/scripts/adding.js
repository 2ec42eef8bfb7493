// Add an allusion that the findings lack.
import { announce, button, capitalised, el, field, fill, menu, openDialog } from "./dom.js";
import { options, sourceOf, study } from "./data.js";
import { selectedSpan } from "./prose.js";
import { write } from "./reviewing.js";
import { choose } from "./route.js";

export function typeMenu(chosen, onChoice, blank, attributes) {
  const choices = options.connection_types.map((type) => [type, capitalised(type)]);
  return menu([["", blank], ...choices], chosen, onChoice, attributes);
}

export function offerAddition(work, section) {
  const selected = selectedSpan(work.text);
  const selectedWords = selected ? work.text.slice(...selected).replace(/\s+/g, " ") : "";
  const words = el("textarea", { rows: 3, required: true }, selectedWords);
  const verses = el("input", { required: true, placeholder: exampleReference() });
  const type = typeMenu("", () => {}, "Not given");
  const note = el("textarea", { rows: 2 });
  const sources = study.sources.map((each) => [each.source_id, each.title]);
  const source = menu(sources, study.sources[0].source_id, () => {});
  const problem = el("p.problem", { role: "alert" });

  async function onsubmit(event) {
    event.preventDefault();
    try {
      const isSelection = selected && words.value === selectedWords;
      const [char_start, char_end] = isSelection
        ? selected
        : typedSpan(work.text, section, words.value);
      const id = await write("add", () => ({
        work_id: work.work_id,
        char_start,
        char_end,
        passage: work.text.slice(char_start, char_end),
        verses: verses.value,
        source_id: source.value,
        connection_type: type.value,
        note: note.value,
      }));
      dialog.close();
      choose({ id });
      announce("Added. Z undoes it.");
    } catch (error) {
      fill(problem, error.message);
    }
  }

  const dialog = openDialog(
    "Add an allusion",
    el(
      "form",
      { onsubmit },
      !selected && el("p.faint", null, "Select its words in the text first, or type them here."),
      field("Words of the work", words),
      sources.length > 1 && field("Source", source),
      el("div.pair", null, field("Verse", verses), field("Type", type)),
      field("Note", note),
      problem,
      el(
        "div.actions",
        null,
        button("Cancel", () => dialog.close()),
        el("button.primary", null, "Add"),
      ),
    ),
  );
  (selected ? verses : words).focus();
}

const exampleReference = () => (sourceOf(study.books[0]).is_bible ? "Job 1:21" : "");

/** For those who cannot select with a pointer. Case and punctuation need not match. */
function typedSpan(text, section, typed) {
  const words = typed.match(/[\p{L}\p{N}]+/gu) ?? [];
  const edge = "[\\p{L}\\p{N}]";
  const pattern = new RegExp(`(?<!${edge})${words.join("[^\\p{L}\\p{N}]+")}(?!${edge})`, "giu");
  const found = words.length ? [...text.slice(section.start, section.end).matchAll(pattern)] : [];
  if (!found.length) throw new Error("Those words are not in this chapter.");
  if (found.length > 1) {
    throw new Error(`Those words stand ${found.length} times in this chapter. Give more of them.`);
  }
  const start = text.unit(section.start) + found[0].index;
  return [text.point(start), text.point(start + found[0][0].length)];
}
