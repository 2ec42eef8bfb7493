"""What the three tracks share: the texts, the session, and the steps from a reply to claims."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from python_udfs.judging.readings import Claim, Passage, Reading, Step
from python_udfs.judging.replies import Analysis, Finding
from python_udfs.judging.source_text import SourceText
from python_udfs.judging.work_text import Excerpt, flowed
from python_udfs.paid.calls import ANSWERED, OVER_BUDGET, Answer
from python_udfs.paid.session import Session

_OPENING_CHARS = 200


@dataclass(frozen=True)
class Panel:
    session: Session
    works: Mapping[str, str]
    sources: Mapping[str, SourceText]

    def labels(self, passage: Passage) -> dict[str, str | None]:
        """What lets a person tell which passage and verses these are."""
        start, end = passage.span
        opening = flowed(self.works[passage.work_id], (start, min(end, start + _OPENING_CHARS)))
        cite = self.sources[passage.source_id].source.format_range
        references = "; ".join(cite(*verses) for verses in passage.verse_ranges)
        return {"opening_words": opening, "verse_refs": references or None}


def reading_of(
    passage: Passage, track: str, stage: str, answer: Answer, accepts: bool = False, **said: Any
) -> Reading:
    """A call that brought no usable reply is never a rejection."""
    reading = Reading(passage, track, stage, answer.model, answer.reply_key, OVER_BUDGET)
    if answer.outcome == ANSWERED:
        return replace(reading, outcome="accepted" if accepts else "rejected", **said)
    if answer.outcome == OVER_BUDGET:
        return reading
    return replace(reading, outcome="failed", failure=answer.outcome, notes=answer.detail)


def analysed(
    reading: Reading, analysis: Analysis, shown: Excerpt, source: SourceText, steps: Sequence[Step]
) -> Reading:
    """`reading`, with the analysis as its claims. `steps` led to it."""
    claims = claims_of(reading, analysis.findings, shown, source, steps)
    # Strong sorts after Moderate.
    rating = max((claim.rating for claim in claims), default="None")
    outcome = "accepted" if claims else "rejected"
    notes = f"{reading.model}: {analysis.summary}"
    return replace(reading, outcome=outcome, rating=rating, notes=notes, claims=claims)


def claims_of(
    reading: Reading,
    findings: Sequence[Finding],
    shown: Excerpt,
    source: SourceText,
    steps: Sequence[Step],
) -> list[Claim]:
    claims = []
    for finding in findings:
        own_step = Step(reading.stage, f"{reading.model} rated it {finding.rating}.")
        quotation = finding.source_quote.strip()
        claim = placed_claim(
            shown,
            finding.work_quote,
            finding.work_line,
            source,
            finding.reference,
            "" if finding.is_paraphrase else quotation,
        )
        claims.append(
            replace(
                claim,
                source_quote=quotation or None,
                is_paraphrase=finding.is_paraphrase,
                rating=finding.rating,
                notes=finding.notes,
                steps=[*steps, own_step],
                connection_type=finding.connection_type,
                allusion_type=finding.allusion_type,
                is_textual=finding.is_textual,
            )
        )
    return claims


def placed_claim(
    shown: Excerpt,
    work_quote: str,
    work_line: int,
    source: SourceText,
    reference: str,
    source_quote: str = "",
) -> Claim:
    """A bare claim. Its passage is the work's own text wherever the quotation can be found."""
    span = shown.locate(work_quote, work_line)
    ranges = source.resolve(reference, source_quote)
    return Claim(
        char_start=span[0] if span else None,
        char_end=span[1] if span else None,
        passage=shown.work_text[span[0] : span[1]] if span else work_quote,
        verse_start=ranges[0][0] if ranges else None,
        verse_end=ranges[0][1] if ranges else None,
        claimed_ref=reference.strip() or None,
        alternative_verses=[first for first, _ in ranges[1:]],
    )
