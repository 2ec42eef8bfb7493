{{ config(materialized='per_work') }}
-- A work is entered here only once each of its tables is whole.
-- depends_on: {{ ref('tokens') }}
-- depends_on: {{ ref('work_chunks') }}
-- depends_on: {{ ref('density_windows') }}
-- depends_on: {{ ref('candidate_pairs') }}
-- depends_on: {{ ref('candidate_passages') }}
-- depends_on: {{ ref('local_claims') }}

select
    work_id,
    search_key
from {{ ref('search_queue') }}
where state = 'in batch'
