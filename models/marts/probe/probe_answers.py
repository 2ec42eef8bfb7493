from python_udfs.probe.answers_table import answers_table
from python_udfs.study import current_study


def model(dbt, session):
    return answers_table(current_study())
