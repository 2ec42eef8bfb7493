with recursive

claims as (
    select * from {{ ref('ordered_claims') }}
),

duplicates as (
    select * from {{ ref('duplicate_claims') }}
),

-- A duplicate of a duplicate belongs to the claim at the head of the chain.
chains (claim_id, kept_claim_id) as (
    select
        claim_id,
        earlier_claim_id
    from duplicates
    where earlier_claim_id not in (select heads.claim_id from duplicates as heads)
    union all
    select
        duplicates.claim_id,
        chains.kept_claim_id
    from duplicates
    inner join chains on duplicates.earlier_claim_id = chains.claim_id
)

select
    claims.*,
    coalesce(chains.kept_claim_id, claims.claim_id) as kept_claim_id,
    case
        when kept.claim_id is null then null
        when claims.connection_type != kept.connection_type then 'another classification'
        else 'same passage'
    end as duplicate_reason
from claims
left join chains on claims.claim_id = chains.claim_id
left join claims as kept on chains.kept_claim_id = kept.claim_id
