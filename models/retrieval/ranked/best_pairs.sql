with

points as (
    {{ weigh_evidence(ref('pair_evidence')) }}
),

scores as (
    select
        pair_number,
        sum(points) as log_odds
    from points
    group by pair_number
)

select
    pairs.*,
    queue.work_id,
    scores.log_odds,
    row_number() over (
        partition by pairs.work_number order by scores.log_odds desc, pair_number asc
    ) as pair_rank,
    pair_rank <= {{ list_length('queue.word_count', 'embedded_per_1000_words') }} as is_embedded
from {{ ref('pair_features') }} as pairs
inner join scores using (pair_number)
inner join {{ ref('search_queue') }} as queue using (work_number)
qualify pair_rank <= {{ list_length('queue.word_count', 'candidates_per_1000_words') }}
