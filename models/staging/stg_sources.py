from python_udfs.staging import sources_table
from python_udfs.study import current_study


def model(dbt, session):
    dbt.ref("stg_settings")
    return sources_table(current_study())
