from python_udfs.judging.readings import READING_SCHEMA
from python_udfs.settings import load_settings
from python_udfs.study import current_study


def model(dbt, session):
    study = current_study()
    settings = load_settings(study)
    if not settings["judges"]:
        return READING_SCHEMA.empty_table()

    from python_udfs.judging.tracks import Tables, run_tracks

    tables = Tables(
        books=dbt.ref("stg_books"),
        passages=dbt.ref("judge_passages"),
        hints=dbt.ref("rare_word_hints"),
        local_claims=dbt.ref("local_claims"),
        queue=dbt.ref("search_queue"),
    )
    return run_tracks(study, settings, tables)
