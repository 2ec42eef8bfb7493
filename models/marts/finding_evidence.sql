with

claims as not materialized (
    select * from {{ ref('claims') }}
    where len(evidence) > 0
),

-- Each track that claimed a finding speaks through its best claim.
scored as (
    select
        detections.finding_id,
        min(struct_pack(weakness := -claims.score, claims.claim_id)).claim_id as claim_id
    from {{ ref('detections') }} as detections
    inner join claims using (claim_id)
    group by detections.finding_id, claims.track
)

select
    scored.finding_id,
    claims.track,
    unnest(claims.evidence, recursive := true)
from claims
inner join scored using (claim_id)
