"""Join the words that the packaged King James Bible prints with a stray space."""

import re

_NEVER_TWO_WORDS = re.compile(
    r"\b(?:(?:who|whom|what) soever|where (?:unto|of|with)|can not|no thing|here of|in asmuch"
    r"|bold ly|burden some|foot stool|mid night|shew bread)\b",
    re.IGNORECASE,
)
# Elsewhere these pairs are right: "he was there in the wilderness".
_ONE_WORD_IN_THESE_VERSES = {
    "there by": {58012011, 58012015, 58013002},
    "there in": {41010015, 50001018, 51002007, 58004006},
    "where in": {40011020, 50004010, 51002012, 55002009, 58006017, 58009002, 58009004},
}


def mend_kjv(verse: int, text: str) -> str:
    for pair, verses in _ONE_WORD_IN_THESE_VERSES.items():
        if verse in verses:
            text = re.sub(rf"\b{pair}\b", _joined, text, flags=re.IGNORECASE)
    return _NEVER_TWO_WORDS.sub(_joined, text)


def _joined(pair: re.Match[str]) -> str:
    return pair[0].replace(" ", "")
