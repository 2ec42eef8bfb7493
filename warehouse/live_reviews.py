"""Lay the store's latest verdicts over a snapshot, so that they show without a build."""

from functools import cache

from duckdb import DuckDBPyConnection

from python_udfs.reviews import staged_reviews_sql, standing_reviews
from python_udfs.study import PROJECT_DIR, Study

_BOOKS = "(select work_id, text_hash, text from works join work_texts using (work_id))"
_MACROS = ("wilson_interval", "recall_columns")


def lay_reviews_over(marts: DuckDBPyConnection, study: Study) -> None:
    """Hide the review marts behind temporary views, made from the same dbt models."""
    standing = standing_reviews(study)
    built = marts.execute(
        "select review_id, event_id, char_start, char_end, passage from reviews"
    ).fetchall()
    places = {(row[0], row[1]): (row[2], row[3], row[4]) for row in built}
    if places.keys() == {(event.review_id, event.event_id) for event in standing}:
        return
    staged = staged_reviews_sql(marts, standing, _BOOKS, places)
    marts.execute(f"create temporary table stg_reviews as {staged}")
    rerun_mart(marts, "reviews/reviews")
    rerun_mart(marts, "reviews/precision_by_rating")


def rerun_mart(marts: DuckDBPyConnection, model: str) -> None:
    """Hide a mart behind a view of its own SQL. `model` is its path under models/marts."""
    name = model.rpartition("/")[2]
    marts.execute(f"create or replace temporary view {name} as {_model_sql(model)}")


@cache
def _model_sql(model: str) -> str:
    from jinja2 import Template

    files = [*(f"macros/{macro}.sql" for macro in _MACROS), f"models/marts/{model}.sql"]
    source = "".join((PROJECT_DIR / file).read_text(encoding="utf-8") for file in files)
    return Template(source).render(ref=lambda name: name)
