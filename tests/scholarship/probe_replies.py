"""What the loopback models say in the probe's tests."""

import re

FILLER = "Fog sat on the bay all day, and we sat in the hut. " * 3


def is_writer(asked):
    return "paragraph" in asked.schema["properties"]


def write(asked):
    """A paragraph round the longest line on offer."""
    lines = (asked.tagged("source") or "0. ").splitlines()
    number, _, text = max(lines, key=len).partition(". ")
    return {
        "line_number": int(number),
        "paragraph": FILLER + re.sub("(?i)scriptur|gospel", "", text),
    }


def echo(title, place, certainty="definite"):
    return {"title": title, "place": place, "explanation": "", "certainty": certainty}
