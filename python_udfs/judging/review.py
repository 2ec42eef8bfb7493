"""Rate pairs of passages, and send those that pass to deep analysis."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from python_udfs.judging import prompts
from python_udfs.judging.panel import Panel, analysed, reading_of
from python_udfs.judging.readings import Passage, Reading, Step
from python_udfs.judging.replies import PASSING_RATINGS, Analysis, Screening
from python_udfs.judging.work_text import Excerpt, excerpt, widened
from python_udfs.paid.calls import NOT_SENT, Answer, Request
from python_udfs.paid.prompt_text import fenced

_ANALYSED_CHARS = 1500


class Stages(NamedTuple):
    track: str
    rating: str
    analysis: str
    likely_pass_rate: float  # for an estimate


def review(
    panel: Panel,
    stages: Stages,
    passages: Mapping[Passage, Sequence[Step]],
    rating_request: Callable[[Panel, Passage], Request],
) -> Iterator[Reading]:
    """`passages` come with the steps that led to them. One model's pass is enough to go on."""
    requests = [rating_request(panel, passage) for passage in passages]
    all_answers = panel.session.ask_all(stages.rating, requests, Screening)
    passed: dict[Passage, list[Step]] = {}
    for passage, answers in zip(passages, all_answers, strict=True):
        ratings = {answer.model: answer.reply.rating for answer in answers if answer.reply}
        if any(rating in PASSING_RATINGS for rating in ratings.values()):
            steps = [Step(stages.rating, f"{m} rated it {r}.") for m, r in ratings.items()]
            passed[passage] = [*passages[passage], *steps]
        elif any(answer.outcome == NOT_SENT for answer in answers):
            expect_analysis(panel, stages, passage, stages.likely_pass_rate)
        for answer in answers:
            yield replace(_rated(passage, stages, answer), is_final=passage not in passed)
    yield from _analyse(panel, stages, passed)


def expect_analysis(panel: Panel, stages: Stages, passage: Passage, times: float) -> None:
    if panel.session.estimate_only:
        request = _analysis_request(panel, passage, _shown(panel, passage))
        panel.session.expect(stages.analysis, request, Analysis, times)


def _rated(passage: Passage, stages: Stages, answer: Answer[Screening]) -> Reading:
    reading = reading_of(passage, stages.track, stages.rating, answer)
    if not (reply := answer.reply):
        return reading
    return replace(
        reading,
        outcome="accepted" if reply.rating in PASSING_RATINGS else "rejected",
        rating=reply.rating,
        notes=f"{answer.model} rated it {reply.rating}: {reply.reason}",
        unchecked_work_quote=reply.work_quote or None,
        unchecked_source_quote=reply.source_quote or None,
    )


def _analyse(
    panel: Panel, stages: Stages, passages: Mapping[Passage, Sequence[Step]]
) -> Iterator[Reading]:
    shown = {passage: _shown(panel, passage) for passage in passages}
    requests = [_analysis_request(panel, passage, lines) for passage, lines in shown.items()]
    all_answers = panel.session.ask_all(stages.analysis, requests, Analysis)
    for passage, answers in zip(passages, all_answers, strict=True):
        source = panel.sources[passage.source_id]
        for answer in answers:
            reading = reading_of(passage, stages.track, stages.analysis, answer)
            if answer.reply:
                reading = analysed(reading, answer.reply, shown[passage], source, passages[passage])
            yield reading


def _shown(panel: Panel, passage: Passage) -> Excerpt:
    text = panel.works[passage.work_id]
    return excerpt(text, widened(text, passage.span, _ANALYSED_CHARS))


def _analysis_request(panel: Panel, passage: Passage, shown: Excerpt) -> Request:
    source = panel.sources[passage.source_id]
    verses = source.cited(source.with_neighbours(passage.verse_ranges))
    material = f"{fenced('work', shown.numbered())}\n{fenced('source', verses)}"
    return quoting_request(prompts.ANALYSIS, material, passage.work_id)


def quoting_request(instructions: str, material: str, work_id: str) -> Request:
    """A request for exact quotations, which falls back on paraphrase if they are blocked."""
    fallback = Request(instructions + prompts.WITHOUT_RECITING, material, work_id)
    return Request(instructions, material, work_id, if_recited=fallback)
