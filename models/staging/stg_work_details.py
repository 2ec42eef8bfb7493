from python_udfs.study import current_study
from python_udfs.work_details import read_work_details


def model(dbt, session):
    books = dbt.ref("stg_books").select("work_id, title").fetchall()
    titles = {work_id: [title] if title else [] for work_id, title in books}
    return read_work_details(current_study().table_file("works"), titles)
