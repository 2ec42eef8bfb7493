from python_udfs.judging.readings import READING_SCHEMA


def model(dbt, session):
    return READING_SCHEMA.empty_table()
