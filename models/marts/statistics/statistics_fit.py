from python_udfs.statistics.fit import fit_statistics
from python_udfs.study import current_study


def model(dbt, session):
    return fit_statistics(current_study(), dbt.ref("calibration_counts").to_arrow_table())
