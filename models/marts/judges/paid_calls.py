from python_udfs.paid.calls_table import calls_table
from python_udfs.study import current_study


def model(dbt, session):
    # The ledger is read after the models that write to it.
    dbt.ref("judge_readings")
    dbt.ref("literature_searches")
    dbt.ref("probe_answers")
    return calls_table(current_study())
