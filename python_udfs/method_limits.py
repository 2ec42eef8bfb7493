"""What the paper's retrieval and the density windows can be set to."""

from collections.abc import Mapping
from typing import Any

from python_udfs.errors import AlludeError

_PHRASE_WORDS = (2, 4)  # the lengths for which the reference corpus is counted
_MOST_SNIPPET_WORDS = 50
_MOST_STEPS_IN_WINDOW = 10  # a match lies in the square of this many pairs of windows


def check_method_limits(settings: Mapping[str, Any]) -> None:
    least, most = _PHRASE_WORDS
    if (
        not least
        <= settings["paper_phrase_min_words"]
        <= settings["paper_phrase_max_words"]
        <= most
    ):
        raise AlludeError(
            "paper_phrase_min_words and paper_phrase_max_words must be in order, "
            f"from {least} to {most}."
        )
    if settings["paper_snippet_words"] > _MOST_SNIPPET_WORDS:
        raise AlludeError(f"paper_snippet_words must be at most {_MOST_SNIPPET_WORDS}.")
    for scale in ("narrow", "medium", "large"):
        chars, step = settings[f"density_{scale}_chars"], settings[f"density_{scale}_step"]
        least_step = -(-chars // _MOST_STEPS_IN_WINDOW)
        if not least_step <= step <= chars:
            raise AlludeError(
                f"density_{scale}_step must be from {least_step} to {chars}, since "
                f"density_{scale}_chars is {chars}."
            )
