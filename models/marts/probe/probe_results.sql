with

answers as (
    select * from {{ ref('probe_answers') }}
),

expected as (
    select distinct
        probe_round,
        item,
        source_id,
        unnest(expected_verses) as verse_id
    from answers
),

parallel_chapters as (
    select
        expected.probe_round,
        expected.item,
        list(verse_parallels.parallel_verse_id // 1000) as chapters
    from expected
    inner join {{ ref('verse_parallels') }} as verse_parallels using (source_id, verse_id)
    group by all
),

-- In a Bible the source is named by its chapter; any other source, by its title.
read as (
    select
        answers.*,
        [verse // 1000 for verse in answers.expected_verses]
        || coalesce(parallel_chapters.chapters, []) as right_chapters,
        [
            echo.is_hedged for echo in answers.echoes
            if answers.kind = 'null' or case
                when sources.is_bible is not false then list_has_any(echo.chapters, right_chapters)
                else contains(
                    {{ plain_words('echo.title') }},
                    regexp_replace({{ plain_words('sources.title') }}, '^(the|an?) ', '')
                )
            end
        ] as hedges
    from answers
    left join parallel_chapters using (probe_round, item)
    left join {{ ref('stg_sources') }} as sources on answers.source_id = sources.source_id
)

select
    probe_round,
    item,
    kind,
    expected_ref,
    model,
    case
        when call_outcome != 'answered' then 'no reply'
        when kind = 'null' and len(hedges) = 0 then 'correct null'
        when kind = 'null' and list_bool_and(hedges) then 'hedged false positive'
        when kind = 'null' then 'false positive'
        when len(hedges) = 0 then 'miss'
        when list_bool_and(hedges) then 'hedged'
        else 'hit'
    end as outcome,
    (case outcome when 'hit' then 1 when 'hedged' then 0.5 when 'miss' then 0 end)::double
        as points,
    array_to_string(
        [trim(echo.title || ' ' || echo.place) || if(echo.is_hedged, '?', '') for echo in echoes],
        '; '
    ) as named,
    passage
from read
order by probe_round, left(item, 1), length(item), item, model
