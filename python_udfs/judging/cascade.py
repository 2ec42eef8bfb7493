"""The cascade: a cheap model screens each pair, and a stronger one analyses what passes."""

from collections.abc import Iterator, Sequence

from python_udfs.judging import prompts
from python_udfs.judging.panel import Panel
from python_udfs.judging.readings import Passage, Reading
from python_udfs.judging.review import Stages, review
from python_udfs.judging.work_text import flowed, widened
from python_udfs.paid.calls import Request
from python_udfs.paid.prompt_text import fenced

# Cameron's screen rated 87% of pairs None, and some of the rest Weak.
_STAGES = Stages("cascade", "screen", "analysis", likely_pass_rate=0.1)
_SCREENED_CHARS = 250


def read_cascade(panel: Panel, passages: Sequence[Passage]) -> Iterator[Reading]:
    for batch in panel.session.batches(passages, [_STAGES.rating, _STAGES.analysis]):
        yield from review(panel, _STAGES, dict.fromkeys(batch, ()), screen_request)


def screen_request(panel: Panel, passage: Passage) -> Request:
    """Unprimed: nothing marks the words that matched, or tells which verse scored best."""
    text = panel.works[passage.work_id]
    work = flowed(text, widened(text, passage.span, _SCREENED_CHARS))
    source = panel.sources[passage.source_id].prose(sorted(passage.verse_ranges))
    material = f"{fenced('work', work)}\n{fenced('source', source)}"
    return Request(prompts.SCREEN, material, passage.work_id)
