"""Tell the person who waits what a build is doing."""

import time

from python_udfs.progress import note
from python_udfs.settings import Settings

# The model whose start opens each stage, as the beginning of its path under models/.
_STAGES = (
    ("staging/stg_book_files", "Reading the books"),
    ("text/batch_tokens", "Cutting them into clauses and words"),
    ("retrieval/", "Searching for echoes"),
    ("verification/", "Checking each quotation against the book and the verse"),
    ("marts/findings", "Writing the findings"),
)


class StageReport:
    """Names each stage once, in order, though dbt mingles their models."""

    def __init__(self, settings: Settings, is_estimate: bool = False) -> None:
        self._stages = list(_STAGES)
        if settings["judges"]:
            doing = "Counting the judges' calls" if is_estimate else "Asking the judges"
            self._stages.insert(3, ("judging/", doing))
        self._started = time.monotonic()
        self._words_searched = 0

    def model_started(self, path: str) -> None:
        if self._stages and path.replace("\\", "/").startswith(self._stages[0][0]):
            note(f"{self._stages.pop(0)[1]}...")

    def batch_saved(self, works: int, works_left: int, words_done: int, words_left: int) -> None:
        is_first = not self._words_searched
        self._words_searched += words_done
        if is_first and not works_left:
            return
        line = f"  {works - works_left:,} of {works:,} works searched and saved"
        if works_left and self._words_searched:
            seconds = (time.monotonic() - self._started) * words_left / self._words_searched
            line += f"; about {max(1, round(seconds / 60))} min to go"
        note(line)
