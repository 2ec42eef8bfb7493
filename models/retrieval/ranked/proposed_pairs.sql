{#- Later uses of a name or a cue say nothing new: it is a character, or the work's subject. -#}
{%- set most_uses = 40 -%}
{%- set most_story_uses = 6 -%}

with

best_shared as (
    select terms.*
    from {{ ref('shared_terms') }} as terms
    inner join {{ ref('search_queue') }} as queue using (work_number)
    qualify
        row_number()
            over (
                partition by terms.work_number
                order by terms.weight desc, terms.clause_number asc, terms.verse_key asc
            )
        <= {{ list_length('queue.word_count', 'shortlist_per_1000_words') }}
),

story_verses as (
    select
        cues.work_number,
        cues.clause_number,
        priors.verse_key
    from (
        select
            * replace (
                unnest(generate_series(first_verse_key, last_verse_key))::integer as verse_key
            )
        from {{ ref('cue_matches') }}
        where use_number <= {{ most_story_uses }} and not is_everyday
    ) as cues
    inner join {{ ref('verse_priors') }} as priors using (verse_key)
    qualify
        row_number() over (
            partition by cues.work_number, cues.cue_number, cues.use_number
            order by priors.prior desc, priors.verse_key asc
        ) <= if(cues.kind = 'name', 4, 12)
)

select * from best_shared
union all by name
select * from story_verses
union all by name
select
    work_number,
    clause_number,
    verse_key
from {{ ref('cue_matches') }}
where use_number <= {{ most_uses }}
union all by name
select
    work_number,
    clause_number + unnest([-2, -1, 0, 1]) as clause_number,
    verse_key
from {{ ref('cited_verses') }}
