"""Ask an LLM which of the papers and table rows document a finding."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from pydantic import BaseModel

from python_udfs.literature.semantic_scholar import Paper
from python_udfs.paid.calls import Request
from python_udfs.paid.prompt_text import MATERIAL_IS_DATA, fenced

_LONGEST_TEXT = 3000

_INSTRUCTIONS = f"""\
You compile the bibliography of a catalogue of literary allusions. You are given one claimed \
allusion, some rows of a scholar's table for the same work, and the results of a search of the \
literature. Decide whether published scholarship has already documented this allusion: this \
passage of this work, traced to this source.

Answer Attested only if it has. Otherwise answer Unattested and cite nothing: "No citation \
found" is always better than a doubtful citation. A study of the work, of its author's religion \
or of its use of the source in general documents nothing; mark it "work_only" if you list it.

For each citation:
- Give a publication's exact title. For a row of the table give its label, such as "Row 2", in \
place of a title.
- Copy into supporting_words, letter for letter, the words of the title, abstract or row that \
document the allusion. Leave it empty if you were shown none.
- You may cite a publication that is not among the results if you are sure of it. It will be \
looked up, and marked [UNVERIFIED] if it cannot be found.

{MATERIAL_IS_DATA}"""


class Citation(BaseModel):
    title: str
    authors: list[str]
    year: int | None
    documents: Literal["this_allusion", "work_only"]
    supporting_words: str


class Compilation(BaseModel):
    citations: list[Citation]
    attestation: Literal["Attested", "Unattested"]


def compilation_request(
    finding: Mapping[str, Any], table_rows: Sequence[Paper], papers: Sequence[Paper]
) -> Request:
    claim = (
        f"Work: {finding['title']}, by {finding['author'] or 'an unnamed author'}\n"
        f"Passage: {finding['passage'][:_LONGEST_TEXT]}\n"
        f"Source: {finding['verse_ref']}: {finding['verse_text'][:_LONGEST_TEXT]}"
    )
    rows = "\n".join(
        f"Row {number}: {row.abstract} ({row.title})" for number, row in enumerate(table_rows, 1)
    )
    results = "\n\n".join(
        f"Title: {paper.title}\nAuthors: {', '.join(paper.authors[:10]) or 'unknown'}\n"
        f"Year: {paper.year or 'unknown'}\nAbstract: {(paper.abstract or 'none')[:_LONGEST_TEXT]}"
        for paper in papers
    )
    parts = {"allusion": claim, "table": rows or "No rows.", "results": results or "No results."}
    material = "\n\n".join(fenced(name, text) for name, text in parts.items())
    return Request(_INSTRUCTIONS, material, finding["work_id"])
