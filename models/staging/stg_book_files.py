from python_udfs.staging import new_books
from python_udfs.study import current_study


def model(dbt, session):
    dbt.config(materialized="appended")
    dbt.ref("stg_settings")  # which sets the memory limit
    return new_books(current_study(), session)
