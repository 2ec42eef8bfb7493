{%- set evidence = [
    ('closeness', 'The snippets are alike in sense', 'closeness', 1),
    ('rarity', 'The shared term is rare', 'rarity', 1),
    ('terms', 'Several terms are shared', 'ln(term_count)', 1),
    ('density', 'Other matches cluster round it in both texts', 'ln(1 + density)', 1),
    ('handicap', 'Most matches are chance', '1', -1),
] -%}

with

weighed as (
    select
        echoes.*,
        [
            {% for name, description, value, sign in evidence -%}
                struct_pack(
                    evidence := '{{ name }}',
                    description := '{{ description }}',
                    value := ({{ value }})::double,
                    points := round({{ sign }} * settings.paper_points_{{ name }} * {{ value }}, 4)
                ){{ ',' if not loop.last }}
            {% endfor %}
        ] as all_evidence
    from {{ ref('paper_echoes') }} as echoes
    cross join {{ ref('stg_settings') }} as settings
),

signposted_clauses as (
    select distinct
        tokens.work_number,
        unnest(generate_series(tokens.clause_number - 1, tokens.clause_number + 1)) as first_clause
    from {{ ref('batch_tokens') }} as tokens
    inner join {{ ref('signposts') }} as signposts using (lemma)
    where signposts.names_the_source
)

select
    row_number() over (
        order by weighed.work_id, weighed.first_position, weighed.source_id, weighed.verse_id
    ) as pair_number,
    weighed.* exclude (all_evidence),
    [item for item in weighed.all_evidence if item.value != 0] as evidence,
    1 / (1 + exp(-list_sum([item.points for item in weighed.all_evidence]))) as score,
    -- Of two verses for one passage, the lesser is an alternative if this is nearly as great.
    weighed.closeness * weighed.term_count as surprise,
    true as is_textual,
    signposted_clauses.work_number is not null as is_signposted,
    work_chunks.char_start as context_start,
    greatest(work_chunks.char_end, weighed.char_end) as context_end,
    source_chunks.verse_start as context_verse_start,
    source_chunks.verse_end as context_verse_end
from weighed
left join signposted_clauses using (work_number, first_clause)
asof inner join {{ ref('work_chunks') }} as work_chunks
    on weighed.work_id = work_chunks.work_id and weighed.char_start >= work_chunks.char_start
asof inner join {{ ref('source_chunks') }} as source_chunks
    on weighed.source_id = source_chunks.source_id and weighed.verse_id >= source_chunks.verse_start
