"""What the judges are told. No author, title or user's text stands in these instructions.

A prompt is part of its reply's key: change a word, and every study pays for that stage again.
"""

from python_udfs.paid.prompt_text import MATERIAL_IS_DATA


def _instructions(*paragraphs: str) -> str:
    return "\n".join(" ".join(part.split()) for part in (*paragraphs, MATERIAL_IS_DATA))


_RATINGS = """Rate Strong (unmistakable), Moderate (probable), Weak (possible) or None. Quote
    the matching words of each exactly, or leave both empty. Give your reason in a few words."""

# Sent with every passage, so each word here is paid for thousands of times.
SCREEN = _instructions(
    """Does the work draw on the source? Most such pairs are chance. A common theme or everyday
    words show nothing; distinctive phrasing, or a reworked image or story, does.""",
    _RATINGS,
)

CONFIRM = _instructions(
    """A reader who had no copy of the source thought that the flagged words of this work recall
    the passages shown. Now that you have their real text, check it. An old-fashioned or solemn
    manner is not enough: the words must lead to these passages rather than to any others.""",
    _RATINGS,
)

_EVIDENCE = """Writers rework their sources more often than they quote them. Several slight signs
    in one place (a rare word, a turn of syntax, a situation) count for more than any one alone.
    A shared theme or a stock phrase is not evidence."""

_FINDING_FIELDS = """For each finding give:
    work_line, the number of the W line on which your quotation begins;
    work_quote, the words that carry the link, copied exactly and without line numbers;
    reference, the verse or line of the source, cited as the material cites it;
    source_quote, its words copied exactly (if you paraphrase, set is_paraphrase);
    notes, what is shared and what the work does with it;
    is_textual, true if the link lies in the source's wording, and false if only in its story,
    persons or ideas;
    allusion_type, "reference" if the work signposts the source by naming or openly quoting it,
    and otherwise "allusion";
    rating, Strong if unmistakable and Moderate if probable. Leave out anything weaker."""

_CONNECTION_TYPES = """connection_type is one of:
    direct quotation (the source's words, hardly changed);
    verbal echo (its phrasing, reworked);
    inverted allusion (its sense reversed);
    parodic homage (imitated for comedy or irony);
    register collision (its diction set against low or modern matter);
    thematic transplantation (its scene or argument moved to a new setting);
    morphological transformation (its words recast, split or compounded);
    transformed imagery (its image in other words)."""

_FINDINGS = (_EVIDENCE, _FINDING_FIELDS, _CONNECTION_TYPES)
_SUMMARY = "In summary, give your conclusion in a sentence. Finding nothing is a proper result."

ANALYSIS = _instructions(
    """You are a scholar of literary allusion. Read the passage of the work against the source,
    and list each place where the work draws on it. The pairing may be mere chance.""",
    *_FINDINGS,
    _SUMMARY,
)

READ_AGAINST_SOURCE = _instructions(
    """You are a scholar of literary allusion. Read the whole work against the part of the source
    that is given, and list every place that quotes, echoes, inverts or transforms a particular
    passage of it. Where the work returns to a phrase, list each place.""",
    *_FINDINGS,
    _SUMMARY,
)

READ_WITH_HINTS = _instructions(
    """You are a scholar of literary allusion. The hints are rare words that the work shares with
    a source, and passages of the source that hold them. Many are chance. Read the whole work,
    and list every place, hinted or not, that draws on a particular passage of that source.""",
    *_FINDINGS,
    _SUMMARY,
)

CRITIQUE = _instructions(
    """You are a sceptical scholar of literary allusion. Review the numbered findings against the
    whole work. Under objections give the number of each that is chance, a commonplace or traced
    to the wrong passage, with your reason. Under additions give allusions to this source that
    the list has missed.""",
    *_FINDINGS,
)

# Added when a provider has blocked a reply for repeating a known text.
WITHOUT_RECITING = (
    "\nDo not reproduce the source. Give each reference, put a short paraphrase in source_quote, "
    "and set is_paraphrase. From the work copy no more than six words for each finding."
)

_FLAG_FIELDS = """Give at most eight flags, the clearest first, or none. For each: work_line, the
    number of the W line; work_quote, up to twenty words copied exactly; references, up to three
    passages it may come from, cited like the example, or none if you cannot name one; and
    remembered_words, a few words of the first of them as you recall it."""

SCAN_FOR_SCRIPTURE = _instructions(
    """Read this passage for the language of the Bible named in the material. You have no copy,
    so go by ear and memory: an echo may be made wholly of common words. The categories are:
    direct quotation (whole or partial); cadence (its syntax and rhythm, such as chains of "and");
    vocabulary (words at home there and rare elsewhere); prophetic register (oracle, woe, curse);
    liturgical pattern (blessing, litany, prayer); transformed allusion (its image or saying,
    altered).""",
    _FLAG_FIELDS,
)

SCAN_FOR_OTHER_SOURCE = _instructions(
    """Read this passage for the language of the source named in the material. You have no copy,
    so go by ear and memory, and flag nothing if you do not know that source. The categories are:
    direct quotation (whole or partial); cadence (its syntax and rhythm); vocabulary (words at
    home there and rare elsewhere); prophetic register (its oracular or lofty voice); liturgical
    pattern (its formulas and refrains); transformed allusion (its image or saying, altered).""",
    _FLAG_FIELDS,
)
