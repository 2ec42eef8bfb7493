with

pieces as (
    select
        pieces.*,
        hash(pieces.lemma) as lemma_hash,
        lemmas.lemma_key,
        pieces.lemma in (select stop_words.lemma from {{ ref('stop_words') }} as stop_words)
            as is_stop
    from {{ ref('batch_vocabulary') }} as pieces
    left join {{ ref('source_lemmas') }} as lemmas using (lemma)
),

words as (
    select
        forms.work_number,
        (row_number() over in_work - 1)::integer as position,
        forms.clause_key != coalesce(lag(forms.clause_key) over in_work, -1) as starts_clause,
        forms.form_start + pieces.piece_start as char_start,
        forms.form_start + pieces.piece_end as char_end,
        if(pieces.piece_number = 0, forms.pause, null) as pause,
        lead(pieces.piece_number = 0 and forms.pause is not null, 1, true) over in_work
            as precedes_pause,
        pieces.piece_number = 0 and forms.follows_quote_mark as follows_quote_mark,
        forms.precedes_quote_mark,
        pieces.* exclude (form, piece_number, piece_start, piece_end)
    from {{ ref('batch_forms') }} as forms
    inner join pieces using (form)
    window in_work as (
        partition by forms.work_number order by forms.form_number, pieces.piece_number
    )
),

numbered as (
    select
        * exclude (starts_clause),
        sum(starts_clause::integer) over so_far::integer as clause_number,
        sum(if(pause = 'stop', 1, 0)) over so_far::integer as sentence_number
    from words
    window so_far as (partition by work_number order by position rows unbounded preceding)
)

select
    queue.work_id,
    numbered.*
from numbered
inner join {{ ref('search_queue') }} as queue using (work_number)
order by numbered.work_number, numbered.position
