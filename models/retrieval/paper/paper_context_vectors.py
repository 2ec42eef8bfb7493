from python_udfs.embedders import vector_table
from python_udfs.study import current_study


def model(dbt, session):
    dbt.config(materialized="per_batch")
    texts = dbt.ref("paper_pairs").select(
        "unnest([work_context, source_context]) as text, unnest([false, true]) as is_source"
    )
    return vector_table(current_study(), texts, "context")
