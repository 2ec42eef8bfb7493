from python_udfs.judging.readings import readings_table


def model(dbt, session):
    return readings_table([])
