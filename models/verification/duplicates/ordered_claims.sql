{{ config(materialized='ephemeral') }}

with

claims as (
    select * from {{ ref('checked_claims') }}
),

named_verses as (
    select
        claim_id,
        source_id,
        unnest(verse_ids) as verse_id
    from claims
),

parallels as (
    select
        named_verses.claim_id,
        list_sort(list(distinct verse_parallels.parallel_verse_id)) as parallel_verse_ids
    from named_verses
    inner join {{ ref('verse_parallels') }} as verse_parallels using (source_id, verse_id)
    group by named_verses.claim_id
)

-- Of two claims that are one, the first is kept: one that counts, then a
-- judge's, then a Strong one, then the one with the most detailed analysis.
select
    claims.*,
    coalesce(parallels.parallel_verse_ids, []) as parallel_verse_ids,
    row_number() over (
        partition by claims.work_id
        order by
            claims.rating = 'Weak',
            claims.track = 'local',
            claims.rating != 'Strong',
            length(claims.notes) desc nulls last,
            claims.score desc,
            claims.claim_id asc
    ) as precedence
from claims
left join parallels using (claim_id)
