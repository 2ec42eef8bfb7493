"""Numbers as books and citations write them: 23, xxiii, twenty-third."""

import re

# Up to 399: enough for any chapter, and it keeps out words such as "mix" and "did".
ROMAN = r"(?=[clxvi])c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})"

_CARDINALS = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety"
)
_ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth thirtieth fortieth "
    "fiftieth sixtieth seventieth eightieth ninetieth"
)
_WORD_VALUES = {
    word: value
    for words in (_CARDINALS, _ORDINALS)
    for word, value in zip(words.split(), [*range(1, 20), *range(20, 100, 10)], strict=True)
}
_TENS = "|".join(_CARDINALS.split()[19:])
NUMBER_WORD = rf"(?:(?:{_TENS})[- ])?(?:{'|'.join(sorted(_WORD_VALUES, key=len, reverse=True))})"

_ROMAN_VALUES = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}


def is_roman(text: str) -> bool:
    return re.fullmatch(ROMAN, text.lower()) is not None


def numeral_value(text: str) -> int | None:
    """The number that `text` spells in digits, Roman numerals or English words."""
    text = text.casefold()
    if digits := re.fullmatch(r"(\d{1,9})(?:st|nd|rd|th)?", text):
        return int(digits[1])
    if is_roman(text):
        values = [_ROMAN_VALUES[letter] for letter in text]
        following = [*values[1:], 0]
        return sum(-v if v < after else v for v, after in zip(values, following, strict=True))
    words = re.split("[- ]", text)
    return sum(_WORD_VALUES[w] for w in words) if _WORD_VALUES.keys() >= set(words) else None
