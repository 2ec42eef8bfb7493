from python_udfs.staging import verses_table
from python_udfs.study import current_study


def model(dbt, session):
    dbt.ref("stg_settings")
    return verses_table(current_study())
