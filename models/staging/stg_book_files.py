from python_udfs.staging import books_table
from python_udfs.study import current_study


def model(dbt, session):
    return books_table(current_study(), session)
