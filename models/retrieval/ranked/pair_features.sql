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
                    cues.first_position,
                    cues.last_position,
                    is_key_verse := cues.verse_key = pair_clauses.verse_key
                ),
                (cues.surprise - ln(cues.uses), cues.cue_number, cues.first_position)
            ) filter (where cues.kind = '{{ kind }}') as {{ kind }},
        {% endfor %}
    from pair_clauses
    inner join {{ ref('cue_matches') }} as cues using (work_number, clause_number)
    where pair_clauses.verse_key between cues.first_verse_key and cues.last_verse_key
    group by pair_clauses.pair_number
),

citations as (
    select
        pair_clauses.pair_number,
        min(struct_pack(citations.char_start, citations.char_end)) as citation
    from pair_clauses
    inner join {{ ref('written_citations') }} as citations using (work_number, clause_number, verse_key)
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
        alignments.* exclude (pair_number, first_position, last_position),
        contexts.* exclude (pair_number),
        cues.episode,
        cues.name,
        citations.citation,
        coalesce(alignments.surprise, 0) >= coalesce(cues.episode.surprise, cues.name.surprise, 0)
        and alignments.surprise is not null as is_aligned,
        if(
            is_aligned,
            alignments.first_position,
            coalesce(cues.episode.first_position, cues.name.first_position, pairs.first_position)
        ) as first_position,
        if(
            is_aligned,
            alignments.last_position,
            coalesce(cues.episode.last_position, cues.name.last_position, pairs.last_position)
        ) as last_position
    from pairs
    inner join contexts using (pair_number)
    left join {{ ref('alignments') }} as alignments using (pair_number)
    left join cues using (pair_number)
    left join citations using (pair_number)
)

select
    joined.* replace (joined.is_signposted or joined.citation is not null as is_signposted),
    coalesce(joined.content_count >= 2 or joined.longest_run >= 3, false) as is_textual,
    coalesce(joined.longest_run - joined.swap_count - joined.changed_count >= 5, false)
        as is_quotation,
    opening.char_start,
    closing.char_end,
    opening.clause_number,
    opening.pause is not null as opens_after_pause,
    opening.follows_quote_mark as opens_after_quote_mark,
    coalesce(following.pause is not null or following.position is null, true) as closes_at_pause,
    coalesce(following.follows_quote_mark, false) as closes_at_quote_mark,
    priors.* exclude (verse_key, word_count),
    priors.word_count as verse_word_count
from joined
inner join {{ ref('batch_tokens') }} as opening
    on joined.work_number = opening.work_number and joined.first_position = opening.position
inner join {{ ref('batch_tokens') }} as closing
    on joined.work_number = closing.work_number and joined.last_position = closing.position
left join {{ ref('batch_tokens') }} as following
    on joined.work_number = following.work_number and joined.last_position + 1 = following.position
inner join {{ ref('verse_priors') }} as priors using (verse_key)
