from python_udfs.lemmas import work_vocabulary
from python_udfs.study import current_study


def model(dbt, session):
    dbt.config(materialized="per_batch")
    return work_vocabulary(current_study(), dbt.ref("batch_forms"), dbt.ref("source_forms"))
