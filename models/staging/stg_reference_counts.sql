{{ config(materialized='view') }}

select
    kind,
    term,
    document_count,
    occurrence_count
from read_parquet({{ file_literal(scalar("select study_path('counts')") if execute else '') }})
