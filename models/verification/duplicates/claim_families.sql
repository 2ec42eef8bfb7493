{{ config(materialized='ephemeral') }}

with

-- A kept claim speaks for its duplicates too; a duplicate only for itself.
members as (
    select
        * exclude (claim_id),
        unnest(list_distinct([claim_id, kept_claim_id])) as claim_id,
        claim_id as member_id
    from {{ ref('merged_claims') }}
),

-- A track that thought a passage Weak has no share in another's finding of it.
supporters as (
    select * from members
    qualify rating != 'Weak' or bool_and(rating = 'Weak') over (partition by claim_id)
),

families as (
    select
        claim_id,
        list_sort(list_distinct(list(track))) as tracks,
        list_sort(list_distinct(list(if(track = 'local', null, model)))) as judge_models,
        max(score) as score,
        arg_min(rating, list_position(['Strong', 'Moderate', 'Weak'], rating)) as rating,
        arg_min(connection_type, precedence) as connection_type
    from supporters
    group by claim_id
),

-- Local claims list their own parallels.
named_verses as (
    select
        claim_id,
        source_id,
        precedence,
        member_id = claim_id as is_own,
        len(verse_ids) as cited_verses,
        verse_ids || coalesce(alternative_verses, [])
        || if(track = 'local', [], parallel_verse_ids) as named,
        unnest(named) as verse_id,
        generate_subscripts(named, 1) as place
    from members
),

other_verses as (
    select
        claim_id,
        source_id,
        verse_id,
        min([precedence, place]) as first_named
    from named_verses
    group by all
    having not bool_or(is_own and place <= cited_verses)
),

alternatives as (
    select
        other_verses.claim_id,
        list(verses.verse_id order by other_verses.first_named) as alternative_verses,
        list(verses.verse_ref order by other_verses.first_named) as alternative_refs
    from other_verses
    inner join {{ ref('stg_verses') }} as verses using (source_id, verse_id)
    group by other_verses.claim_id
)

select
    families.*,
    coalesce(alternatives.alternative_verses, []) as alternative_verses,
    coalesce(alternatives.alternative_refs, []) as alternative_refs
from families
left join alternatives using (claim_id)
