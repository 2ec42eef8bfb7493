{#- An alignment this surprising is the quotation that a citation beside it is for. -#}
{%- set clear_echo = 15 -%}

with

pairs as (
    select * from {{ ref('shortlist') }}
),

pair_clauses as (
    select
        pair_number,
        work_number,
        verse_key,
        unnest(generate_series(first_clause, last_clause))::integer as clause_number
    from pairs
),

cues as (
    select
        pair_clauses.pair_number,
        {% for kind in ['episode', 'name'] -%}
            arg_max(
                struct_pack(
                    cues.story,
                    cues.surprise,
                    cues.uses,
                    cues.use_number,
                    cues.story_count,
                    cues.is_everyday,
                    cues.is_phrase,
                    cues.precedes_surname,
                    cues.first_position,
                    cues.last_position,
                    is_key_verse := cues.verse_key = pair_clauses.verse_key
                ),
                (cues.surprise - ln(cues.uses), cues.cue_number, cues.first_position)
            ) filter (where cues.kind = '{{ kind }}') as {{ kind }},
        {% endfor -%}
        coalesce(episode, name) as cue
    from pair_clauses
    inner join {{ ref('cue_matches') }} as cues using (work_number, clause_number)
    where pair_clauses.verse_key between cues.first_verse_key and cues.last_verse_key
    group by pair_clauses.pair_number
),

citations as (
    select
        pair_clauses.pair_number,
        min(
            struct_pack(
                citations.position,
                citations.char_start,
                citations.char_end,
                citations.is_whole_chapter
            )
        ) as citation
    from pair_clauses
    inner join {{ ref('cited_verses') }} as citations using (work_number, clause_number, verse_key)
    group by pair_clauses.pair_number
),

contexts as (
    select
        pair_clauses.pair_number,
        max(contexts.register) as register,
        max(contexts.register_in_work) as register_in_work,
        max(contexts.nearby_register) as nearby_register,
        bool_or(contexts.is_near_signpost) as is_near_signpost,
        bool_or(contexts.is_signposted) as is_signposted
    from pair_clauses
    inner join {{ ref('clause_contexts') }} as contexts using (work_number, clause_number)
    group by pair_clauses.pair_number
),

joined as (
    select
        pairs.* exclude (first_position, last_position),
        pairs.first_position as clause_first_position,
        pairs.last_position as clause_last_position,
        coalesce(columns(alignments.* exclude (pair_number, first_position, last_position)), 0),
        contexts.* exclude (pair_number),
        cues.episode,
        cues.name,
        citations.citation,
        cues.cue.story,
        [alignments.first_position, alignments.last_position] as wording_span,
        [cue.first_position, cue.last_position] as cue_span,
        if(
            wording_span[1] <= cue_span[2] and cue_span[1] <= wording_span[2],
            [least(wording_span[1], cue_span[1]), greatest(wording_span[2], cue_span[2])],
            null
        ) as joint_span,
        -- The span is that of whichever says most: the wording, the citation or the cue.
        -- It takes in a set phrase, or a run of the verse's words, that it overlaps.
        case
            when
                alignments.surprise
                >= greatest(cue.surprise, if(citation is null, 0, {{ clear_echo }}))
                then coalesce(if(cue.is_phrase, joint_span, null), wording_span)
            when citation is not null then [citation.position, citation.position]
            else coalesce(if(alignments.longest_run >= 3, joint_span, null), cue_span)
        end as span
    from pairs
    inner join contexts using (pair_number)
    left join {{ ref('alignments') }} as alignments using (pair_number)
    left join cues using (pair_number)
    left join citations using (pair_number)
)

select
    joined.* exclude (wording_span, cue_span, joint_span, span, story, is_signposted),
    opening.position as first_position,
    closing.position as last_position,
    coalesce(joined.span = [joined.citation.position, joined.citation.position], false)
        as is_citation,
    if(is_citation, joined.citation.char_start, opening.char_start) as char_start,
    if(is_citation, joined.citation.char_end, closing.char_end) as char_end,
    if(is_citation and joined.citation.is_whole_chapter, 'The whole chapter is cited', joined.story)
        as story,
    opening.clause_number,
    opening.follows_quote_mark::integer + closing.precedes_quote_mark::integer as quote_marks,
    joined.content_count >= 2 or joined.longest_run >= 3 as is_textual,
    joined.longest_run - joined.swap_count - joined.changed_count >= 5
    and joined.synonym_count = 0
    and joined.word_count >= 0.8 * (closing.position - opening.position + 1) as is_quotation,
    joined.is_signposted or joined.citation is not null
    or (joined.name is not null and not is_textual) as is_signposted,
    priors.* exclude (verse_key, word_count),
    priors.word_count as verse_word_count
from joined
inner join {{ ref('batch_tokens') }} as opening
    on joined.work_number = opening.work_number and joined.span[1] = opening.position
inner join {{ ref('batch_tokens') }} as closing
    on joined.work_number = closing.work_number and joined.span[2] = closing.position
inner join {{ ref('verse_priors') }} as priors using (verse_key)
