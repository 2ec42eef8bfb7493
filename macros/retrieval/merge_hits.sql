{#- The claims among scored pairs of a span and a verse: overlapping hits are merged, and
    verses that fit as well become alternatives. Both methods end here. -#}
{% macro merge_hits(candidates, story='null::varchar', verse_position='first_position') -%}
    {#- A quotation runs on into the next verse across at most this many other words. -#}
    {%- set longest_gap = 8 -%}
    {%- set most_alternatives = 5 -%}

    with

    hits as (
        select
            *,
            {{ story }} as story_name,
            {{ verse_position }} as place_in_verse
        from {{ candidates }}
        where score >= {{ setting('weak_score') }}
    ),

    hit_words as (
        select
            pair_number,
            work_id,
            source_id,
            score,
            last_position - first_position + 1 as length,
            unnest(generate_series(first_position, last_position)) as position
        from hits
    ),

    owned_words as (
        select
            pair_number,
            length,
            first_value(pair_number) over best_first as owner,
            first_value(length) over best_first as owner_length
        from hit_words
        window best_first as (
            partition by work_id, source_id, position order by score desc, pair_number asc
        )
    ),

    losses as (
        select
            pair_number,
            length,
            owner,
            count(*) filter (where owner != pair_number) as lost,
            lost / owner_length as share_of_owner
        from owned_words
        group by pair_number, length, owner, owner_length
    ),

    -- Each word goes to the best hit that covers it. A hit stands if it keeps most of its words,
    -- and does not hold most of a better one's.
    contests as (
        select
            pair_number,
            sum(lost) < length / 2 and max(share_of_owner) <= 0.5 as stands,
            arg_max(owner, (lost, owner)) as winner
        from losses
        group by pair_number, length
    ),

    standing as (
        select
            *,
            coalesce(
                case verse_id - lag(verse_id) over in_work
                    when 0 then place_in_verse > lag(place_in_verse) over in_work
                    when 1 then true
                end
                and first_position - lag(last_position) over in_work <= {{ longest_gap }} + 1,
                false
            ) as runs_on
        from hits
        where pair_number in (select contests.pair_number from contests where contests.stands)
        window in_work as (partition by work_id, source_id order by first_position, pair_number)
    ),

    grouped as (
        select
            *,
            count(*) filter (where not runs_on) over (
                order by work_id, source_id, first_position, pair_number rows unbounded preceding
            ) as claim_number
        from standing
    ),

    claims as (
        select
            claim_number,
            work_id,
            source_id,
            min(char_start) as char_start,
            max(char_end) as char_end,
            min(verse_id) as verse_start,
            max(verse_id) as verse_end,
            max(score) as score,
            arg_max(evidence, (score, pair_number)) as evidence,
            arg_max(story_name, (score, pair_number)) as story,
            bool_or(is_quotation) as is_quotation,
            bool_or(is_textual) as is_textual,
            bool_or(is_signposted) as is_signposted
        from grouped
        group by claim_number, work_id, source_id
    ),

    alternatives as (
        select
            winners.claim_number,
            list(distinct losers.verse_id order by losers.verse_id)[:{{ most_alternatives }}] as verse_ids
        from contests
        inner join hits as losers using (pair_number)
        inner join grouped as winners on contests.winner = winners.pair_number
        inner join claims on winners.claim_number = claims.claim_number
        where
            not contests.stands
            and losers.verse_id not between claims.verse_start and claims.verse_end
            and (
                losers.surprise >= 0.8 * winners.surprise
                or (winners.source_id, winners.verse_id, losers.verse_id) in (
                    select (p.source_id, p.verse_id, p.parallel_verse_id)
                    from {{ ref('verse_parallels') }} as p
                )
            )
        group by winners.claim_number
    ),

    quoted as (
        {{ with_passages('claims', 'claim_number') }}
    )

    select
        quoted.work_id,
        quoted.char_start,
        quoted.char_end,
        quoted.passage,
        quoted.source_id,
        quoted.verse_start,
        quoted.verse_end,
        coalesce(alternatives.verse_ids, []) as alternative_verses,
        quoted.score,
        case
            when quoted.score >= {{ setting('strong_score') }} then 'Strong'
            when quoted.score >= {{ setting('moderate_score') }} then 'Moderate'
            else 'Weak'
        end as rating,
        case
            when quoted.is_quotation then 'direct quotation'
            when quoted.is_textual then 'verbal echo'
        end as connection_type,
        if(quoted.is_signposted, 'reference', 'allusion') as allusion_type,
        quoted.is_textual,
        quoted.story as notes,
        quoted.evidence
    from quoted
    left join alternatives using (claim_number)
{%- endmacro %}
