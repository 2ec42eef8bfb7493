"""The register scan: a model reads with no source at hand, and its guesses are then checked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from python_udfs.judging import prompts
from python_udfs.judging.panel import Panel, placed_claim, reading_of
from python_udfs.judging.readings import Claim, Passage, Reading, Step, VerseRange
from python_udfs.judging.replies import Flag, Scan, Screening
from python_udfs.judging.review import Stages, expect_analysis, review
from python_udfs.judging.source_text import SourceText
from python_udfs.judging.work_text import Excerpt, excerpt, flowed, widened
from python_udfs.paid.calls import NOT_SENT, Answer, Request
from python_udfs.paid.prompt_text import fenced

_STAGES = Stages("register", "confirm", "triage", likely_pass_rate=1 / 3)
_LIKELY_FLAGS_PER_PASSAGE = 2
_MOST_GUESSES = 3
_CONFIRMED_CHARS = 600

Flagged = dict[Passage, list[Step]]


def read_register(panel: Panel, passages: Sequence[Passage]) -> Iterator[Reading]:
    for batch in panel.session.batches(passages, ["register", _STAGES.rating, _STAGES.analysis]):
        shown = {passage: excerpt(panel.works[passage.work_id], passage.span) for passage in batch}
        requests = [_scan_request(panel, passage, lines) for passage, lines in shown.items()]
        all_answers = panel.session.ask_all("register", requests, Scan)
        flagged: Flagged = {}
        for passage, answers in zip(shown, all_answers, strict=True):
            for answer in answers:
                yield _scanned(panel, passage, shown[passage], answer, flagged)
            if any(answer.outcome == NOT_SENT for answer in answers):
                _expect_flags(panel, passage, shown[passage])
        yield from review(panel, _STAGES, flagged, _confirm_request)


def _scanned(
    panel: Panel, passage: Passage, shown: Excerpt, answer: Answer[Scan], flagged: Flagged
) -> Reading:
    """Add to `flagged` what can be checked. A guess that is not in the texts stays as a claim."""
    source = panel.sources[passage.source_id]
    flags = answer.reply.flags if answer.reply else []
    notes, unfounded = [], []
    for flag in flags:
        step = Step("register", f"{answer.model} flagged it as {flag.category}.")
        span = shown.locate(flag.work_quote, flag.work_line)
        ranges, unknown = _guessed_verses(source, flag)
        if span:
            notes.append(f"{flag.category}: {flowed(shown.work_text, span)}")
        if span and ranges:
            pair = replace(passage, span=span, verse_ranges=ranges)
            flagged.setdefault(pair, []).append(step)
        for reference in unknown if span else flag.references[:1]:
            unfounded.append(_unfounded(shown, flag, source, reference, step))
    said = {"notes": "\n".join(notes) or None, "claims": unfounded}
    return reading_of(passage, "register", "register", answer, bool(flags), **said)


def _guessed_verses(source: SourceText, flag: Flag) -> tuple[tuple[VerseRange, ...], list[str]]:
    """The verses that a flag names, and those of its references that name none."""
    # Nobody remembers a line by the number that it has in one user's file.
    if not source.source.is_bible and (recalled := source.recall(flag.remembered_words)):
        return (recalled,), []
    named = {ref: source.resolve(ref) for ref in flag.references[:_MOST_GUESSES] if ref.strip()}
    ranges = {verses for resolved in named.values() for verses in resolved[:_MOST_GUESSES]}
    return tuple(sorted(ranges)), [ref for ref, resolved in named.items() if not resolved]


def _unfounded(shown: Excerpt, flag: Flag, source: SourceText, reference: str, step: Step) -> Claim:
    claim = placed_claim(shown, flag.work_quote, flag.work_line, source, reference)
    return replace(claim, notes=step.description, steps=[step])


def _scan_request(panel: Panel, passage: Passage, shown: Excerpt) -> Request:
    source = panel.sources[passage.source_id]
    is_bible = source.source.is_bible
    instructions = prompts.SCAN_FOR_SCRIPTURE if is_bible else prompts.SCAN_FOR_OTHER_SOURCE
    material = f"{fenced('source-name', source.name())}\n{fenced('work', shown.numbered())}"
    return Request(instructions, material, passage.work_id)


def _confirm_request(panel: Panel, passage: Passage) -> Request:
    text, source = panel.works[passage.work_id], panel.sources[passage.source_id]
    parts = {
        "work": flowed(text, widened(text, passage.span, _CONFIRMED_CHARS)),
        "flagged": flowed(text, passage.span),
        "source": source.cited(source.with_neighbours(passage.verse_ranges)),
    }
    material = "\n".join(fenced(name, part) for name, part in parts.items())
    return Request(prompts.CONFIRM, material, passage.work_id)


def _expect_flags(panel: Panel, passage: Passage, shown: Excerpt) -> None:
    """Size the calls to come by a pair like theirs: one line, and a few verses."""
    source = panel.sources[passage.source_id]
    verses = source.verses(range(len(source.ids))[:_MOST_GUESSES])
    pair = replace(passage, span=shown.lines[0], verse_ranges=(verses,))
    request = _confirm_request(panel, pair)
    panel.session.expect(_STAGES.rating, request, Screening, _LIKELY_FLAGS_PER_PASSAGE)
    expect_analysis(panel, _STAGES, pair, _LIKELY_FLAGS_PER_PASSAGE * _STAGES.likely_pass_rate)
