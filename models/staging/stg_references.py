from python_udfs.reference_table import study_references
from python_udfs.study import current_study


def model(dbt, session):
    dbt.ref("reference_table")  # read from its file, whose row numbers a problem must give
    return study_references(current_study(), dbt.ref("stg_works"), dbt.ref("stg_books"))
