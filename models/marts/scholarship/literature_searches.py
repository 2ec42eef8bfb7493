from python_udfs.literature.searches_table import searches_table
from python_udfs.study import current_study


def model(dbt, session):
    return searches_table(
        current_study(),
        dbt.ref("findings"),
        dbt.ref("stg_works"),
        dbt.ref("stg_sources"),
        dbt.ref("reference_matches"),
    )
