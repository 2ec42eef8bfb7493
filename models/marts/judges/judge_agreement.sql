{{ config(meta={'only_if': 'len(judges) > 0'}) }}

with

readings as (
    select
        * exclude (reply_key),
        (work_id, char_start, char_end, source_id, verse_ranges) as item
    from {{ ref('judge_readings') }}
    where outcome in ('accepted', 'rejected')
),

-- The long-context passes read one item several times.
verdicts as (
    select
        stage,
        model,
        item,
        bool_or(outcome = 'accepted') as accepts,
        arg_max(rating, list_position(['None', 'Weak', 'Moderate', 'Strong'], rating)) as rating
    from readings
    group by stage, model, item
),

models as (
    select distinct
        stage,
        model
    from verdicts
),

model_pairs as (
    select
        a.stage,
        a.model as model_a,
        b.model as model_b
    from models as a
    inner join models as b on a.stage = b.stage and a.model < b.model
),

on_items as (
    select
        a.stage,
        a.model as model_a,
        b.model as model_b,
        count(*) as items,
        count(*) filter (where a.accepts and b.accepts) as both_accept,
        count(*) filter (where a.accepts and not b.accepts) as only_a_accepts,
        count(*) filter (where b.accepts and not a.accepts) as only_b_accepts,
        avg((a.accepts = b.accepts)::integer) as agreement,
        avg(a.accepts::integer) * avg(b.accepts::integer)
        + (1 - avg(a.accepts::integer)) * (1 - avg(b.accepts::integer)) as by_chance,
        avg((a.rating = b.rating)::integer) as rating_agreement
    from verdicts as a
    inner join verdicts as b on a.stage = b.stage and a.item = b.item and a.model < b.model
    group by a.stage, a.model, b.model
),

listed_claims as (
    select
        stage,
        model,
        work_id,
        source_id,
        unnest(claims, max_depth := 2)
    from readings
),

claims as (
    select distinct
        stage,
        model,
        work_id,
        source_id,
        char_start,
        char_end,
        verse_start,
        verse_end
    from listed_claims
    where char_start is not null and verse_start is not null
),

seconded as (
    select
        model_pairs.*,
        claims.model = model_pairs.model_a as is_of_a,
        exists(
            select 1 from claims as others
            where
                others.stage = claims.stage
                and others.model
                = if(claims.model = model_pairs.model_a, model_pairs.model_b, model_pairs.model_a)
                and others.work_id = claims.work_id
                and others.source_id = claims.source_id
                and others.char_start < claims.char_end
                and others.char_end > claims.char_start
                and others.verse_start <= claims.verse_end
                and others.verse_end >= claims.verse_start
        ) as is_shared
    from model_pairs
    inner join claims
        on
            model_pairs.stage = claims.stage
            and claims.model in (model_pairs.model_a, model_pairs.model_b)
),

on_claims as (
    select
        stage,
        model_a,
        model_b,
        count(*) filter (where is_of_a) as claims_a,
        count(*) filter (where not is_of_a) as claims_b,
        avg(is_shared::integer) as claim_agreement
    from seconded
    group by stage, model_a, model_b
)

select
    model_pairs.*,
    coalesce(on_items.items, 0) as items,
    coalesce(on_items.both_accept, 0) as both_accept,
    coalesce(on_items.only_a_accepts, 0) as only_a_accepts,
    coalesce(on_items.only_b_accepts, 0) as only_b_accepts,
    on_items.agreement,
    (on_items.agreement - on_items.by_chance) / nullif(1 - on_items.by_chance, 0) as kappa,
    on_items.rating_agreement,
    coalesce(on_claims.claims_a, 0) as claims_a,
    coalesce(on_claims.claims_b, 0) as claims_b,
    on_claims.claim_agreement
from model_pairs
left join on_items using (stage, model_a, model_b)
left join on_claims using (stage, model_a, model_b)
order by model_pairs.stage, model_pairs.model_a, model_pairs.model_b
