{#- An echo may run this many words past the clauses that proposed its verse. -#}
{%- set margin = 6 -%}
{%- set most_runs = 12 -%}

with

passage_words as (
    select
        pair_number,
        work_number,
        verse_key,
        first_position,
        last_position,
        unnest(
            generate_series(first_position - {{ margin }}, last_position + {{ margin }})
        )::integer
            as position
    from {{ ref('shortlist') }}
),

work_words as (
    select
        tokens.work_number,
        tokens.position,
        tokens.sentence_number,
        tokens.pause is not null as follows_pause,
        tokens.precedes_pause or tokens.precedes_quote_mark as precedes_pause,
        hash(tokens.word) as word_hash,
        senses.lemma_key,
        senses.is_stop,
        senses.is_exact,
        senses.surprise::decimal(6, 3) as surprise,
        (senses.corpus_surprise - senses.surprise)::decimal(6, 3) as overuse,
        words.archaism
    from {{ ref('batch_tokens') }} as tokens
    inner join {{ ref('lemma_senses') }} as senses using (work_number, lemma_hash)
    inner join {{ ref('word_registers') }} as words using (work_number, word)
),

matches as (
    select
        passage_words.pair_number,
        passage_words.position,
        passage_words.position between passage_words.first_position and passage_words.last_position
            as is_inside,
        verse_words.position - passage_words.position as diagonal,
        work_words.* exclude (work_number, position, word_hash, archaism),
        if(work_words.word_hash = verse_words.word_hash, work_words.archaism, 0) as archaism,
        work_words.word_hash = verse_words.word_hash as is_same_form,
        verse_words.* exclude (verse_key, position, lemma_key, word_hash)
    from passage_words
    inner join work_words using (work_number, position)
    inner join {{ ref('verse_words') }} as verse_words
        on
            passage_words.verse_key = verse_words.verse_key
            and work_words.lemma_key = verse_words.lemma_key
),

-- A run is words in step with the verse's. It survives one word swapped for another.
stepped as (
    select
        *,
        case
            when sentence_number = lag(sentence_number) over in_step
                then position - lag(position) over in_step
            when follows_a_pause and position - lag(position) over in_step = 1 then 1
        end as step,
        lead(position) over in_step - position as next_step,
        case
            when not is_exact or step is null then 0
            {% for before in [3, 2, 1] -%}
                when position - lag(position, {{ before }}) over in_step = {{ before }}
                    then {{ before }}
            {% endfor -%}
            else 0
        end as words_before
    from matches
    window in_step as (partition by pair_number, diagonal order by position)
    qualify not is_stop or step = 1 or next_step = 1 or (step = 2 and next_step = 2)
),

numbered as (
    select
        *,
        max(if(step <= 2, 0, position)) over (
            partition by pair_number, diagonal order by position rows unbounded preceding
        ) as run_start,
        case words_before
            when 0 then surprise
            {% for before in [1, 2, 3] -%}
                when
                    {{ before }}
                    then greatest(surprise_after_{{ before }} - greatest(overuse, 0), 0.3)
            {% endfor -%}
        end - if(step = 2, 2, 0) as surprise_in_run
    from stepped
),

runs as (
    select
        pair_number,
        diagonal,
        min(position) as first_position,
        max(position) as last_position,
        -- Function words at its edges belong to the span only if no pause cuts them off.
        min(position) filter (where not is_stop) as first_content,
        max(position) filter (where not is_stop) as last_content,
        list(position) filter (where follows_pause) as phrase_starts,
        list(position) filter (where precedes_pause) as phrase_ends,
        min(sentence_number) as first_sentence,
        max(sentence_number) as last_sentence,
        bool_or(is_inside) as is_inside,
        count(*)::integer as word_count,
        count(*) filter (where not is_stop)::integer as content_count,
        count(*) filter (where not is_exact)::integer as synonym_count,
        count(*) filter (where step = 2)::integer as swap_count,
        count(*) filter (where not is_same_form)::integer as changed_count,
        sum(surprise_in_run)::decimal(9, 3) as surprise,
        sum(if(is_stop, 0, greatest(surprise - 5, 0)))::decimal(9, 3) as rarity,
        sum(archaism)::decimal(9, 3) as archaism,
        max(if(words_before = 3, corpus_count_of_4 // verse_count_of_4, 0)) as corpus_count,
        arg_min(follows_a_pause, position) as opens_phrase,
        arg_max(precedes_a_pause, position) as closes_phrase
    from numbered
    group by pair_number, diagonal, run_start
)

select
    * exclude (first_content, last_content, phrase_starts, phrase_ends),
    coalesce(
        list_max(list_filter(phrase_starts, lambda place: place <= first_content)), first_position
    ) as span_start,
    coalesce(
        list_min(list_filter(phrase_ends, lambda place: place >= last_content)),
        last_content,
        last_position
    ) as span_end,
    row_number() over (
        partition by pair_number
        order by is_inside desc, surprise desc, first_position asc, diagonal asc
    ) as run_rank
from runs
qualify run_rank <= {{ most_runs }}
