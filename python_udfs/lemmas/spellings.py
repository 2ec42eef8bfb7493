"""Guesses at the modern, uninflected spelling of a word that no dictionary has."""

import re
from collections.abc import Iterator

_VERB_ENDING = re.compile(r"(?<=..)(eth|edst|est|'st)$")
_OLD_SPELLINGS = [
    (re.compile(old), new)
    for old, new in (
        (r"'d$", "ed"),
        (r"(?<=[aeiou]y)'d$|y'd$|yed$", "ied"),
        (r"(.)'d$", r"\1\1ed"),
        (r"in'?$", "ing"),
        (r"'", "e"),
        (r"'", ""),
        (r"ick(s?)$", r"ic\1"),
        (r"ie$", "y"),
        (r"nesse?$|nes$", "ness"),
        (r"(?<=...)e$", ""),
        (r"(?<=..)(.)\1e?$", r"\1"),
        (r"(?<=..)es$", "s"),
        (r"(?<=[aeioulr])u(?=[aeiou])", "v"),
        (r"^v(?=[^aeiouy])", "u"),
        (r"^i(?=[aeou])", "j"),
        (r"vv", "w"),
        (r"(?<=.)y(?=.)", "i"),
        (r"^in", "en"),
        (r"^en", "in"),
        (r"(?<=..)our", "or"),
        (r"(?<=..)or", "our"),
        (r"aun", "an"),
        (r"oa", "o"),
        (r"(?<=..)l$", "ll"),
    )
]
_SHORTEST_RESPELT = 4
_VARIANT_ENDINGS = (("our", "or"), ("ourable", "orable"), ("ourer", "orer"), ("ize", "ise"))


def verb_stems(word: str) -> Iterator[str]:
    """Of goeth, loveth, sitteth, crieth and calledst: go, love, sit, cry and call."""
    if ending := _VERB_ENDING.search(word):
        yield from _stems(word[: ending.start()])


def participle_stems(word: str) -> Iterator[str]:
    """Of living and setting: live and set."""
    stem = word.removesuffix("ing")
    if re.search(r"([bdgmnprt])\1$", stem):
        yield stem[:-1]
    yield from _stems(stem)


def _stems(stem: str) -> Iterator[str]:
    if stem.endswith("i"):
        yield stem[:-1] + "y"
    # hop-eth is hope, since hop would have doubled its p; sing-eth is not singe.
    has_short_ending = re.search(r"[^aeiou][aeiou][^aeiouwxy]$|^[aeiou].$|[^s]s$|th$", stem)
    yield from (stem + "e", stem) if has_short_ending else (stem, stem + "e")
    if stem[-1] == stem[-2]:
        yield stem[:-1]


def respellings(word: str) -> Iterator[str]:
    """The word with one old habit of spelling undone, and then with two."""
    if len(word) < _SHORTEST_RESPELT:
        return
    once = _changed_once(word)
    yield from once
    for changed in once:
        yield from (twice for twice in _changed_once(changed) if len(twice) > _SHORTEST_RESPELT)


def standard_spellings(lemma: str) -> Iterator[str]:
    """One of a British and an American spelling stands for both."""
    for ending, standard in _VARIANT_ENDINGS:
        if lemma.endswith(ending) and len(lemma) >= len(ending) + 3:
            yield lemma.removesuffix(ending) + standard


def _changed_once(word: str) -> list[str]:
    return [old.sub(new, word) for old, new in _OLD_SPELLINGS if old.search(word)]
