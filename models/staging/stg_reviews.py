from python_udfs.reviews import staged_reviews_sql, standing_reviews
from python_udfs.study import current_study


def model(dbt, session):
    books = dbt.ref("stg_books").sql_query()
    query = staged_reviews_sql(session, standing_reviews(current_study()), f"({books})")
    return session.sql(query).to_arrow_table()
