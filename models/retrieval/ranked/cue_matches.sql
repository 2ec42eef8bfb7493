{#- The parts of a cue stand within this many words of its rarest part. -#}
{%- set reach = 14 -%}

with

cues as (
    select * from {{ ref('story_cues') }}
),

keyed as (
    {{ with_ngram_keys(
        '(select work_number, position, lemma_hash from ' ~ ref('batch_tokens') ~ ')', 'work_number'
    ) }}
),

parts as (
    select * from (
        select
            work_number,
            position,
            unnest([key_1, key_2, key_3, key_4]) as term_key,
            position + unnest([0, 1, 2, 3]) as last_position
        from keyed
    ) as runs
    where term_key in (select unnest(cues.term_keys) from cues)
),

wanted as (
    select
        parts.work_number,
        parts.position as anchor,
        cues.cue_number,
        len(cues.term_keys) as part_count,
        if(cues.is_phrase, 8, {{ reach }}) as reach,
        unnest(cues.term_keys) as term_key
    from parts
    inner join cues on parts.term_key = cues.rarest_key
),

-- Joining on blocks of words keeps the time linear in a work that repeats itself.
blocks as (
    select
        *,
        position // {{ reach }} + unnest([-1, 0, 1]) as block
    from parts
),

nearest as (
    select
        wanted.work_number,
        wanted.anchor,
        wanted.cue_number,
        wanted.part_count,
        min((abs(blocks.position - wanted.anchor), blocks.position, blocks.last_position)) as part
    from wanted
    inner join blocks
        on
            wanted.work_number = blocks.work_number
            and wanted.term_key = blocks.term_key
            and wanted.anchor // {{ reach }} = blocks.block
    where abs(blocks.position - wanted.anchor) <= wanted.reach
    group by
        wanted.work_number, wanted.anchor, wanted.cue_number, wanted.part_count, wanted.term_key
),

matches as (
    select
        work_number,
        anchor,
        cue_number,
        min(part[2]) as first_position,
        max(part[3]) as last_position
    from nearest
    group by work_number, anchor, cue_number, part_count
    having count(*) = part_count
)

select
    matches.* exclude (anchor),
    tokens.clause_number,
    cues.* exclude (cue_number, rarest_key, term_keys),
    -- As in "Enoch Arden". Capitals cannot tell, since a book may be printed in them.
    coalesce(
        not (following.is_known or tokens.precedes_pause or ends_with(tokens.word, '''s')), false
    ) as precedes_surname,
    count(*) over in_work as uses,
    row_number() over (in_work order by matches.anchor) as use_number
from matches
inner join cues using (cue_number)
inner join {{ ref('batch_tokens') }} as tokens
    on matches.work_number = tokens.work_number and matches.anchor = tokens.position
left join {{ ref('batch_tokens') }} as following
    on
        matches.work_number = following.work_number
        and matches.last_position + 1 = following.position
window in_work as (partition by matches.work_number, matches.cue_number)
