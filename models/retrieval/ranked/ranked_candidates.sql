{#- The local embedder's mean cosine over candidates, most of which are chance. -#}
{%- set usual_cosine = 0.38 -%}

with

pairs as (
    select * from {{ ref('best_pairs') }}
),

vectors as (
    select * from {{ ref('text_vectors') }}
),

cosines as (
    select
        texts.pair_number,
        array_inner_product(passages.vector, verses.vector)::decimal(4, 3) as cosine
    from {{ ref('pair_texts') }} as texts
    inner join vectors as passages on texts.passage_text = passages.text and not passages.is_source
    inner join vectors as verses on texts.verse_text = verses.text and verses.is_source
),

-- Another embedder's usual cosine is not known beforehand, so it is taken from the work.
meanings as (
    select
        pair_number,
        (
            cosines.cosine - if(
                {{ setting('embedder') }} = 'local',
                {{ usual_cosine }},
                avg(cosines.cosine) over (partition by pairs.work_number)
            )
        )::float as meaning
    from cosines
    inner join pairs using (pair_number)
),

meant as (
    {{ weigh_evidence('meanings') }}
),

scored as (
    select
        pairs.* replace (pairs.log_odds + coalesce(meant.points, 0) as log_odds),
        1 / (1 + exp(-(pairs.log_odds + coalesce(meant.points, 0)))) as score
    from pairs
    left join meant using (pair_number)
),

evidence_of_hits as (
    select *
    from {{ ref('pair_evidence') }}
    left join meanings using (pair_number)
    where pair_number in (
        select scored.pair_number from scored
        where scored.score >= {{ setting('weak_score') }}
    )
),

explanations as (
    select
        pair_number,
        list(
            struct_pack(evidence, description, value := value::double, points := points::double)
            order by points desc, evidence asc
        ) as evidence
    from ({{ weigh_evidence('evidence_of_hits') }})
    where points != 0
    group by pair_number
)

select
    scored.*,
    verses.source_id,
    verses.verse_id,
    explanations.evidence
from scored
inner join {{ ref('stg_verses') }} as verses using (verse_key)
left join explanations using (pair_number)
