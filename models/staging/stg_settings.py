from python_udfs.staging import settings_table
from python_udfs.study import current_study


def model(dbt, session):
    return settings_table(current_study(), session)
