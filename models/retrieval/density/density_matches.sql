{{ config(materialized='ephemeral') }}

-- Matches with one shared_key count once in a window: the phrases of one quotation that
-- turn on the same word, or the several verses offered for one clause.
select
    work_id,
    char_start,
    char_end,
    source_id,
    verse_id,
    hash(head_lemma) as shared_key,
    closeness::double as strength
from {{ ref('paper_matches') }}
union all
select
    work_id,
    char_start,
    char_end,
    source_id,
    verse_id,
    hash(clause_number) as shared_key,
    score::double as strength
from {{ ref('ranked_candidates') }}
where score >= {{ setting('weak_score') }}
