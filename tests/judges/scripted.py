"""Replies written in advance. They exercise the plumbing, and say nothing of accuracy."""

import re

from python_udfs.judging import prompts

_STAGES = {
    prompts.SCREEN: "screen",
    prompts.CONFIRM: "confirm",
    prompts.ANALYSIS: "analysis",
    prompts.SCAN_FOR_SCRIPTURE: "register",
    prompts.SCAN_FOR_OTHER_SOURCE: "register",
    prompts.READ_AGAINST_SOURCE: "source_pass",
    prompts.READ_WITH_HINTS: "hints_pass",
    prompts.CRITIQUE: "critique",
}


def stage_of(asked):
    return next((s for told, s in _STAGES.items() if asked.instructions.startswith(told)), None)


def screening(rating="None"):
    return {"work_quote": "", "source_quote": "", "reason": "as scripted", "rating": rating}


def finding(work_quote, reference, source_quote="", **changes):
    return {
        "work_line": 1,
        "work_quote": work_quote,
        "reference": reference,
        "source_quote": source_quote,
        "is_paraphrase": False,
        "notes": "As scripted.",
        "connection_type": "verbal echo",
        "is_textual": True,
        "allusion_type": "allusion",
        "rating": "Strong",
    } | changes


def analysis(*findings):
    return {"findings": list(findings), "summary": "As scripted."}


def flag(work_quote, *references, remembered_words=""):
    return {
        "work_line": 1,
        "work_quote": work_quote,
        "category": "cadence",
        "references": list(references),
        "remembered_words": remembered_words,
    }


def line_with(asked, words):
    """The number of the first line of the work that holds these words, or None."""
    found = re.search(rf"^W(\d+): .*{re.escape(words)}", asked.tagged("work"), re.MULTILINE)
    return found and int(found[1])


def on_their_lines(asked, items):
    """Those findings or flags whose words the model was shown."""
    placed = [item | {"work_line": line_with(asked, item["work_quote"])} for item in items]
    return [item for item in placed if item["work_line"]]


def nothing_found(asked):
    return {
        None: None,
        "screen": screening(),
        "confirm": screening(),
        "register": {"flags": []},
        "critique": {"objections": [], "additions": []},
    }.get(stage_of(asked), analysis())
