with

works as (
    select * from {{ ref('stg_works') }}
),

steps as (
    select unnest([0.5, 1, 2, 5, 10, 15, 25, 40, 60, 100, 200]::double[]) as per_1000_words
),

-- The last length is that of the longest list that was kept.
longest as (
    select max(candidate_pairs.candidate_rank * 1000 / works.word_count) as per_1000_words
    from {{ ref('candidate_pairs') }} as candidate_pairs
    inner join works using (work_id)
),

lengths as (
    select per_1000_words from steps
    where per_1000_words < (select longest.per_1000_words from longest)
    union
    select ceil(per_1000_words) as per_1000_words from longest
    where per_1000_words is not null
),

reached as (
    select
        lengths.per_1000_words as candidates_per_1000_words,
        reference_matches.*,
        reference_matches.best_rank * 1000 <= lengths.per_1000_words * works.word_count
            as is_reached
    from {{ ref('reference_matches') }} as reference_matches
    inner join works using (work_id)
    cross join lengths
    where reference_matches.is_counted
)

select
    candidates_per_1000_words,
    {{ recall_columns('is_reached') }}
from reached
group by candidates_per_1000_words
order by candidates_per_1000_words
