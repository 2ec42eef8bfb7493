"""Lay the store's latest verdicts over a snapshot, so that they show without a build."""

from functools import cache

from duckdb import DuckDBPyConnection

from python_udfs.reviews import staged_reviews_sql, standing_reviews
from python_udfs.study import PROJECT_DIR, Study

_LIVE_MARTS = ("reviews", "precision_by_rating")
_BOOKS = "(select work_id, text_hash, text from works join work_texts using (work_id))"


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
    for name in _LIVE_MARTS:
        marts.execute(f"create temporary view {name} as {_model_sql(name)}")


@cache
def _model_sql(name: str) -> str:
    from jinja2 import Template

    files = ("macros/wilson_interval.sql", f"models/marts/reviews/{name}.sql")
    source = "".join((PROJECT_DIR / file).read_text(encoding="utf-8") for file in files)
    return Template(source).render(ref=lambda model: model)
