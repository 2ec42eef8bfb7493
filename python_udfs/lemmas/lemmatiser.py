"""The lemma of one folded word."""

from collections.abc import Collection, Mapping

from python_udfs.lemmas.dictionary import common_lemma, proper_lemma
from python_udfs.lemmas.spellings import (
    participle_stems,
    respellings,
    standard_spellings,
    verb_stems,
)

_LONGEST_WORD = 40
_PLURALS_OF_PEOPLES = ("ites", "ans", "ines", "ees", "iles", "enes", "ims", "ews", "eks")


class Lemmatiser:
    """Asks the seed of forms, then the dictionary, then rules for old endings and spellings."""

    def __init__(
        self, forms: Mapping[str, str], source_words: Collection[str], names: Collection[str] = ()
    ) -> None:
        self._forms = forms
        self._source_words = source_words
        self._names = names

    def is_known(self, word: str) -> bool:
        return self._listed(word) is not None or word in self._source_words

    def lemma(self, word: str) -> str:
        if len(word) > _LONGEST_WORD:
            return word
        if word in self._forms:
            return self._forms[word]
        if word in self._names and not word.endswith(_PLURALS_OF_PEOPLES):
            return word
        if found := self._listed(word) or self._uninflected(word) or proper_lemma(word):
            return self._forms.get(found, found)
        if word not in self._source_words:
            for respelt in respellings(word):
                if found := self._listed(respelt) or self._verb(respelt):
                    return found
        return word

    def _listed(self, word: str) -> str | None:
        if word in self._forms:
            return self._forms[word]
        lemma = common_lemma(word)
        if lemma is None:
            return None
        if lemma == word and word.endswith("eth") and not word.endswith("ieth"):
            lemma = self._verb(word) or word
        # The dictionary keeps "blessing" apart from "bless", and a rewording does not.
        if lemma.endswith("ing") and len(lemma) > 5 and lemma not in self._forms:
            lemma = next(filter(_is_verb, participle_stems(lemma)), lemma)
        lemma = next(filter(common_lemma, standard_spellings(lemma)), lemma)
        return self._forms.get(lemma, lemma)

    def _uninflected(self, word: str) -> str | None:
        if word.endswith("s") and len(word) > 4 and word[:-1] in self._source_words:
            return self._listed(word[:-1]) or word[:-1]
        return self._verb(word)

    def _verb(self, word: str) -> str | None:
        # hast-eth is of haste, not of hast.
        stems = (s for s in verb_stems(word) if not (s.endswith("st") and s in self._forms))
        return next(filter(None, map(self._listed, stems)), None)


def _is_verb(stem: str) -> bool:
    return stem in (common_lemma(stem + "s"), common_lemma(stem + "es"))
