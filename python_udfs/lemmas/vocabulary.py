"""Lemmatise each distinct printed form once, for SQL to join back to the tokens."""

from collections.abc import Collection, Iterable
from itertools import accumulate

import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.folding import fold
from python_udfs.lemmas.lemmatiser import Lemmatiser
from python_udfs.lemmas.pieces import Piece, joined, split_form
from python_udfs.seeds import read_seed
from python_udfs.study import Study

_SCHEMA = pa.schema(
    {
        "form": pa.string(),
        "piece_number": pa.int32(),
        "piece_start": pa.int32(),
        "piece_end": pa.int32(),
        "word": pa.string(),
        "lemma": pa.string(),
        "is_known": pa.bool_(),  # as an ordinary word, or one of the source's
    }
)


def source_vocabulary(study: Study, source_forms: DuckDBPyRelation) -> pa.Table:
    return work_vocabulary(study, source_forms, source_forms)


def work_vocabulary(
    study: Study, tokens: DuckDBPyRelation, source_forms: DuckDBPyRelation
) -> pa.Table:
    forms = [form for (form,) in tokens.select("form").distinct().order("form").fetchall()]
    own_forms = source_forms.filter("is_in_source").select("form, is_name").fetchall()
    seed = {
        fold(row["form"].strip()): fold(row["lemma"].strip())
        for row in read_seed(study, "archaic_forms")
    }
    names = _whole_words(form for form, is_name in own_forms if is_name)
    return vocabulary(forms, seed, _whole_words(form for form, _ in own_forms), names)


def vocabulary(
    forms: Iterable[str],
    seed: dict[str, str],
    source_words: Collection[str] = (),
    names: Collection[str] = (),
) -> pa.Table:
    """A row for each word of each form. A space in a form of the seed says where to cut it."""
    lemmatiser = Lemmatiser(seed, source_words, names)
    phrases = {form.replace(" ", ""): _cut(form, seed[form]) for form in seed if " " in form}
    rows = [
        (form, number, *piece, lemmatiser.is_known(piece.lemma))
        for form in forms
        for number, piece in enumerate(split_form(form, lemmatiser, phrases))
    ]
    columns = list(zip(*rows, strict=True)) or [() for _ in _SCHEMA]
    return pa.table(dict(zip(_SCHEMA.names, columns, strict=True)), _SCHEMA)


def _whole_words(forms: Iterable[str]) -> set[str]:
    """Beth-el is one name; a compound in lower case is not one word."""
    return {
        joined(form).removesuffix("'s") for form in forms if "-" not in form or form[0].isupper()
    }


def _cut(form: str, lemma: str) -> list[Piece]:
    words = form.split()
    ends = accumulate(map(len, words))
    return [
        Piece(end - len(word), end, word, its_lemma)
        for word, end, its_lemma in zip(words, ends, lemma.split(), strict=False)
    ]
