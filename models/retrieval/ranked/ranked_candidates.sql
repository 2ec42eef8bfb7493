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
        round(array_inner_product(passages.vector, verses.vector), 3)::float as meaning
    from {{ ref('pair_texts') }} as texts
    inner join vectors as passages on texts.passage_text = passages.text and not passages.is_source
    inner join vectors as verses on texts.verse_text = verses.text and verses.is_source
),

evidence as (
    select
        lexical.*,
        cosines.meaning
    from {{ ref('pair_evidence') }} as lexical
    left join cosines using (pair_number)
    where lexical.pair_number in (select pairs.pair_number from pairs)
),

points as (
    select * from ({{ weigh_evidence('evidence', 'weight') }})
    where {{ setting('embedder') }} != 'none'
    union all
    select * from ({{ weigh_evidence('evidence', 'weight_without_vectors') }})
    where {{ setting('embedder') }} = 'none'
),

scores as (
    select
        pair_number,
        1 / (1 + exp(-sum(points))) as score
    from points
    group by pair_number
),

explanations as (
    select
        pair_number,
        list(
            struct_pack(evidence, description, value := value::double, points := points::double)
            order by points desc, evidence
        ) as evidence
    from points
    inner join scores using (pair_number)
    where scores.score >= {{ setting('weak_score') }}
    group by pair_number
)

select
    pairs.* exclude (log_odds),
    verses.source_id,
    verses.verse_id,
    cosines.meaning,
    scores.score,
    explanations.evidence
from pairs
inner join scores using (pair_number)
inner join {{ ref('stg_verses') }} as verses using (verse_key)
left join cosines using (pair_number)
left join explanations using (pair_number)
