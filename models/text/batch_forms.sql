{%- set longest_clause = 28 -%}
{%- set half = longest_clause // 2 -%}
{%- set quote_mark = "'[\"''“”‘’«»]'" -%}

with

books as (
    select
        queue.work_number,
        books.text
    from {{ ref('stg_books') }} as books
    inner join {{ ref('search_queue') }} as queue using (work_id)
    where queue.state = 'in batch'
),

forms as (
    {{ split_into_forms('books', 'work_number', 'text') }}
),

pauses as (
    select
        *,
        case
            when form_number = 0 then 'stop'
            when gap = ' ' then null
            when
                regexp_matches(gap, '^\.\s*$') and lower(previous_form) in ('mr', 'mrs', 'dr', 'st')
                then null
            when regexp_matches(gap, '[.!?;…]|\n[^\S\n]*\n') then 'stop'
            when regexp_matches(gap, '[,:()—–]|--') then 'comma'
        end as pause
    from forms
),

sentences as (
    select
        * exclude (previous_form),
        max(if(pause = 'stop', form_number, 0)) over so_far as sentence_start,
        max(if(pause is not null, form_number, 0)) over so_far as phrase_start
    from pauses
    window so_far as (partition by work_number order by form_number rows unbounded preceding)
),

long_sentences as (
    select
        work_number,
        sentence_start,
        true as is_long
    from sentences
    where form_number - sentence_start = {{ longest_clause }}
)

-- A long sentence is cut at the first comma after each half-length, and so is a long phrase.
select
    work_number,
    form_number,
    form,
    form_start,
    gap,
    gap_after,
    pause,
    gap != ' ' and regexp_matches(gap, {{ quote_mark }}) as follows_quote_mark,
    gap_after != ' ' and regexp_matches(gap_after, {{ quote_mark }}) as precedes_quote_mark,
    sentence_start + if(
        is_long,
        (form_number - (form_number - phrase_start) % {{ half }} - sentence_start) // {{ half }},
        0
    ) as clause_key
from sentences
left join long_sentences using (work_number, sentence_start)
