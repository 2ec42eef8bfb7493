from python_udfs.embedders import vector_table
from python_udfs.study import current_study


def model(dbt, session):
    dbt.config(materialized="per_batch")
    pairs = dbt.ref("pair_texts")
    passages = pairs.select("passage_text as text, false as is_source")
    verses = pairs.select("verse_text as text, true as is_source")
    return vector_table(current_study(), passages.union(verses))
