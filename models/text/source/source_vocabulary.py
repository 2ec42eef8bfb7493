from python_udfs.lemmas import source_vocabulary
from python_udfs.study import current_study


def model(dbt, session):
    dbt.config(materialized="cached")
    return source_vocabulary(current_study(), dbt.ref("source_forms"))
