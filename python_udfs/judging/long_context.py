"""The long-context track: a model reads each whole work in four passes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from python_udfs.judging import prompts
from python_udfs.judging.panel import Panel, analysed, claims_of, reading_of
from python_udfs.judging.readings import Passage, Reading, Step
from python_udfs.judging.replies import Analysis, Critique
from python_udfs.judging.review import quoting_request
from python_udfs.judging.source_text import SourceText
from python_udfs.judging.windows import even_runs, paired_parts, room_in_bytes, work_parts
from python_udfs.judging.work_text import Excerpt, excerpt, flowed
from python_udfs.paid.calls import Request
from python_udfs.paid.prompt_text import fenced, most_tokens
from python_udfs.paid.stages import reply_cap, stage_models

TRACK = "long_context"
_LINE_CHARS = 400
_LIST_SHARE = 1 / 3  # of the window, for the hints or the findings
_LISTED_CHARS = 400  # of a finding's passage, and of its verses
_REQUESTS_PER_WORKER = 10  # held at once: each may be megabytes


class Hint(NamedTuple):
    """A rare word that a work shares with a source."""

    word: str
    char_starts: Sequence[int]
    verse_ids: Sequence[int]


class _Pass(NamedTuple):
    shown: Excerpt
    request: Request
    description: str


@dataclass(frozen=True)
class _Reader:
    """One model, reading one work against one source."""

    panel: Panel
    model: str
    whole: Passage
    work: Excerpt
    source: SourceText
    room: int

    def read(self, hints: Sequence[Hint]) -> Iterator[Reading]:
        session = self.panel.session
        passes = self._passes(hints)
        size = _REQUESTS_PER_WORKER * session.settings["long_context_workers"]
        while batch := list(islice(passes, size)):
            requests = [each.request for each in batch]
            answers = session.ask_all(TRACK, requests, Analysis, [self.model])
            for (shown, _, description), [answer] in zip(batch, answers, strict=True):
                reading = reading_of(replace(self.whole, span=shown.span), TRACK, TRACK, answer)
                if answer.reply:
                    steps = [Step("pass", description)]
                    reading = analysed(reading, answer.reply, shown, self.source, steps)
                yield reading

    def criticise(self, findings: Iterable[Passage]) -> Iterator[Reading]:
        ordered = sorted(set(findings), key=lambda found: (found.span, found.verse_ranges))
        reviews = []
        for shown in self._parts_beside_a_list():
            listed = [found for found in ordered if shown.span[0] <= found.span[0] < shown.span[1]]
            entries = [self._entry(found, shown) for found in listed]
            runs = even_runs([most_tokens(entry) + 6 for entry in entries], self._list_room)
            for run in list(runs) or [range(0)]:
                lines = [f"{number}. {entries[at]}" for number, at in enumerate(run, start=1)]
                request = self._request(prompts.CRITIQUE, shown, "findings", lines)
                reviews.append((shown, [listed[at] for at in run], request))
        requests = [request for *_, request in reviews]
        answers = self.panel.session.ask_all(TRACK, requests, Critique, [self.model])
        for (shown, listed, _), [answer] in zip(reviews, answers, strict=True):
            part = reading_of(replace(self.whole, span=shown.span), TRACK, "critique", answer, True)
            if not answer.reply:
                yield part
                continue
            steps = [Step("pass", "Added by the critical review.")]
            additions = claims_of(part, answer.reply.additions, shown, self.source, steps)
            yield replace(part, claims=additions)
            reasons = {each.finding_number: each.reason for each in answer.reply.objections}
            for number, found in enumerate(listed, start=1):
                notes = f"{self.model}: {reasons[number]}" if number in reasons else None
                yield reading_of(found, TRACK, "critique", answer, not notes, notes=notes)

    def _passes(self, hints: Sequence[Hint]) -> Iterator[_Pass]:
        for half in self.source.halves():
            work, source = paired_parts(self.work, self.source, half, self.room)
            for rows in source:
                verses = fenced("source", self.source.by_chapter(rows))
                cited = self.source.source.format_range(*self.source.verses(rows))
                for shown in work:
                    # The source goes first: providers charge less for a repeated beginning.
                    material = f"{verses}\n{fenced('work', shown.numbered())}"
                    request = quoting_request(
                        prompts.READ_AGAINST_SOURCE, material, self.whole.work_id
                    )
                    yield _Pass(shown, request, f"Found by reading the work against {cited}.")
        for shown in self._parts_beside_a_list():
            lines = list(self._hint_lines(hints, shown))
            request = self._request(prompts.READ_WITH_HINTS, shown, "hints", lines)
            yield _Pass(shown, request, "Found by reading the work with rare words as hints.")

    @property
    def _list_room(self) -> int:
        return int(self.room * _LIST_SHARE)

    def _parts_beside_a_list(self) -> list[Excerpt]:
        return work_parts(self.work, self.room - self._list_room)

    def _request(self, told: str, shown: Excerpt, name: str, lines: Sequence[str]) -> Request:
        listing = "\n".join([self.source.name(), *lines])
        material = f"{fenced('work', shown.numbered())}\n{fenced(name, listing)}"
        return quoting_request(told, material, self.whole.work_id)

    def _hint_lines(self, hints: Sequence[Hint], shown: Excerpt) -> Iterator[str]:
        """The rarest first, for as long as there is room."""
        room = self._list_room
        for hint in hints:
            if any(shown.span[0] <= start < shown.span[1] for start in hint.char_starts):
                verses = (self._quoted((verse, verse)) for verse in hint.verse_ids)
                line = f"{hint.word}: {' '.join(verses)}"
                if (room := room - most_tokens(line) - 1) < 0:
                    return
                yield line

    def _entry(self, found: Passage, shown: Excerpt) -> str:
        words = flowed(shown.work_text, found.span)[:_LISTED_CHARS]
        return f'W{shown.line_of(found.span[0])} "{words}" {self._quoted(found.verse_ranges[0])}'

    def _quoted(self, verses: tuple[int, int]) -> str:
        text = " ".join(self.source.texts[row] for row in self.source.rows(verses))
        return f"[{self.source.source.format_range(*verses)}] {text[:_LISTED_CHARS]}"


def read_long_context(
    panel: Panel, whole: Passage, hints: Sequence[Hint], findings: Sequence[Passage]
) -> list[Reading]:
    """The passes over one work and source. The last reviews `findings`, and those it adds."""
    settings = panel.session.settings
    work = excerpt(panel.works[whole.work_id], whole.span, _LINE_CHARS)
    readers = []
    for model in stage_models(settings, TRACK):
        price = panel.session.prices.of(model)
        room = room_in_bytes(price.context_tokens, reply_cap(settings, TRACK, price))
        readers.append(_Reader(panel, model, whole, work, panel.sources[whole.source_id], room))
    readings = [reading for reader in readers for reading in reader.read(hints)]
    reviewed = [*findings, *placed_claims(readings)]
    return readings + [reading for reader in readers for reading in reader.criticise(reviewed)]


def placed_claims(readings: Iterable[Reading]) -> Iterator[Passage]:
    for reading in readings:
        for claim in reading.claims:
            match claim.char_start, claim.char_end, claim.verse_start, claim.verse_end:
                case int(start), int(end), int(first), int(last):
                    yield replace(reading.passage, span=(start, end), verse_ranges=((first, last),))
