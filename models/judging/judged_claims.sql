with

readings as (
    select * from {{ ref('judge_readings') }}
),

settings as (
    select * from {{ ref('stg_settings') }}
),

claims as (
    select
        track,
        model,
        work_id,
        source_id,
        unnest(claims, max_depth := 2)
    from readings
),

-- Overlapping passages can draw the very same claim from a model twice.
identified as (
    select distinct
        *,
        md5(to_json(claims)::varchar) as claim_id
    from claims
)

select
    identified.claim_id,
    identified.track,
    identified.model,
    identified.work_id,
    identified.char_start,
    identified.char_end,
    identified.passage,
    identified.source_id,
    identified.verse_start,
    identified.verse_end,
    identified.claimed_ref,
    identified.source_quote,
    identified.is_paraphrase,
    identified.alternative_verses,
    case identified.rating
        when 'Strong' then settings.strong_score
        when 'Moderate' then settings.moderate_score
        else settings.weak_score
    end as score,
    identified.rating,
    identified.connection_type,
    identified.allusion_type,
    identified.is_textual,
    identified.notes,
    identified.steps::struct(
        evidence varchar, description varchar, value double, points double
    )[] as evidence
from identified
cross join settings
