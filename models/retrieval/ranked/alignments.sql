with

runs as (
    select * from {{ ref('aligned_runs') }}
),

links as (
    select
        runs.pair_number,
        runs.run_rank,
        greatest(
            runs.first_position - better.last_position, better.first_position - runs.last_position
        ) as work_gap,
        greatest(
            runs.first_position + runs.diagonal - better.last_position - better.diagonal,
            better.first_position + better.diagonal - runs.last_position - runs.diagonal
        ) as verse_gap,
        (runs.first_position > better.first_position)
        = (runs.first_position + runs.diagonal > better.first_position + better.diagonal)
            as is_in_order,
        -- Chance has more places to put a run the farther it stands from the next, in either text.
        1.5 + ln(greatest(work_gap, 1)) + 0.7 * ln(greatest(verse_gap, 1)) + 0.08 * work_gap
        + if(is_in_order, 0, 1)
        + 2.5 * greatest(
            runs.first_sentence - better.last_sentence,
            better.first_sentence - runs.last_sentence,
            0
        ) as cost
    from runs
    inner join runs as better using (pair_number)
    where better.run_rank < runs.run_rank
),

costs as (
    select
        pair_number,
        run_rank,
        min(cost)::decimal(9, 3) as cost,
        arg_min(is_in_order, (cost, is_in_order)) as is_in_order,
        min(least(work_gap, verse_gap)) <= 0 as overlaps_better_run
    from links
    group by pair_number, run_rank
),

kept as (
    select
        runs.*,
        runs.surprise - coalesce(costs.cost, 0) as gain,
        costs.is_in_order
    from runs
    left join costs using (pair_number, run_rank)
    where runs.run_rank = 1 or (not costs.overlaps_better_run and gain > 1)
)

select
    pair_number,
    min(span_start) filter (where (gain > 2.5 and content_count > 0) or run_rank = 1)
        as first_position,
    max(span_end) filter (where (gain > 2.5 and content_count > 0) or run_rank = 1)
        as last_position,
    sum(gain)::float as surprise,
    max(word_count) as longest_run,
    count(*) filter (where not is_in_order)::integer as out_of_order_count,
    {% for name in ['word', 'content', 'synonym', 'swap', 'changed'] -%}
        sum({{ name }}_count)::integer as {{ name }}_count,
    {% endfor -%}
    sum(rarity)::float as rarity,
    sum(archaism)::float as archaism,
    max(corpus_count) as corpus_count,
    arg_min(opens_phrase::integer + closes_phrase::integer, run_rank) as phrase_ends,
    arg_min(first_position + diagonal, run_rank) as verse_position
from kept
group by pair_number
