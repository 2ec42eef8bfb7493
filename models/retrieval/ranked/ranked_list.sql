{{ config(materialized='ephemeral') }}
{#- Above these log-odds, a place on the list is better spent on a new passage than on a second
    verse for the same words, or on the rest of a quotation. Such pairs are moved down to it. -#}
{%- set pivot = -3 -%}

with

candidates as (
    select * from {{ ref('ranked_candidates') }}
),

likely as (
    select
        pair_number,
        work_number,
        source_id,
        log_odds,
        first_position,
        last_position,
        log_odds < max(log_odds) over (
            partition by work_number, verse_key // 1000
            order by first_position range between 30 preceding and 30 following
        ) as is_continuation
    from candidates
    where log_odds > {{ pivot }}
),

covered as (
    select
        *,
        unnest(generate_series(first_position, last_position)) as position
    from likely
),

words as (
    select
        pair_number,
        is_continuation,
        rank() over (partition by work_number, source_id, position order by log_odds desc) as place
    from covered
),

discounts as (
    select
        pair_number,
        1 + 1.5 * avg(ln(place)::decimal(6, 3)) + 0.5 * is_continuation::integer as discount
    from words
    group by pair_number, is_continuation
),

listed as (
    select
        candidates.*,
        {{ pivot }} + (candidates.log_odds - ({{ pivot }})) / coalesce(discounts.discount, 1)
            as listed_odds
    from candidates
    left join discounts using (pair_number)
),

clauses as (
    select * from {{ ref('clauses') }}
)

select
    listed.work_id,
    'ranked' as method,
    listed.char_start,
    listed.char_end,
    listed.source_id,
    listed.verse_id as verse_start,
    listed.verse_id as verse_end,
    1 / (1 + exp(-listed.listed_odds)) as score,
    least(listed.char_start, earlier.char_start) as context_start,
    greatest(listed.char_end, own.char_end, later.char_end) as context_end,
    listed.verse_id as context_verse_start,
    listed.verse_id as context_verse_end
from listed
left join clauses as earlier
    on
        listed.work_number = earlier.work_number
        and greatest(listed.first_clause - 1, 1) = earlier.clause_number
left join clauses as own
    on listed.work_number = own.work_number and listed.last_clause = own.clause_number
left join clauses as later
    on listed.work_number = later.work_number and listed.last_clause + 1 = later.clause_number
