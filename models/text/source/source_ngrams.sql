{#- After words seen this often, the next one's chance comes half from the phrase's own count
    and half from that of its shorter ending. -#}
{%- set smoothing = 20 -%}
{#- Where phrases were not counted, a word is taken to be this much likelier after
    its neighbour than alone. -#}
{%- set uncounted_cohesion = 4 -%}

with

corpus as ({{ corpus_size() }}
),

counts as (
    select * from {{ ref('stg_reference_counts') }}
),

words as (
    select
        position,
        source_id in (
            select counts.term from counts
            where counts.kind = 'source'
        ) as is_counted,
        lemma,
        lead(lemma, 1) over in_source as lemma_2,
        lead(lemma, 2) over in_source as lemma_3,
        lead(lemma, 3) over in_source as lemma_4
    from {{ ref('verse_tokens') }}
    window in_source as (order by position)
),

ngrams as (
    select
        term_key,
        width,
        min(position) as position,
        count(distinct verse_key)::integer as verse_count
    from {{ ref('verse_ngrams') }}
    group by term_key, width
),

width_1 as (
    select
        lemma as term,
        corpus_count,
        surprise,
        surprise as last_word_surprise
    from {{ ref('source_lemmas') }}
),

{% for width in range(2, 5) %}
    {%- set lemmas = ['words.lemma', 'words.lemma_2', 'words.lemma_3', 'words.lemma_4'][:width] %}
    spelt_{{ width }} as (
        select
            ngrams.*,
            words.is_counted,
            concat_ws(' ', {{ lemmas | join(', ') }}) as term,
            concat_ws(' ', {{ lemmas[:-1] | join(', ') }}) as opening,
            concat_ws(' ', {{ lemmas[1:] | join(', ') }}) as ending
        from ngrams
        inner join words using (position)
        where ngrams.width = {{ width }}
    ),

    chances_{{ width }} as (
        select
            spelt.* exclude (position, is_counted, opening, ending),
            counts.document_count,
            coalesce(counts.occurrence_count, 0) as corpus_count,
            opening.surprise as opening_surprise,
            exp(-ending.last_word_surprise) as shorter_chance,
            case
                when counts.term is not null
                    then
                        (counts.occurrence_count + {{ smoothing }} * shorter_chance)
                        / (opening.corpus_count + {{ smoothing }})
                when spelt.is_counted then least(shorter_chance, 1 / (opening.corpus_count + 1))
                else least(0.5, shorter_chance * {{ uncounted_cohesion if width == 2 else 1 }})
            end as chance
        from spelt_{{ width }} as spelt
        inner join width_{{ width - 1 }} as opening on spelt.opening = opening.term
        inner join width_{{ width - 1 }} as ending on spelt.ending = ending.term
        left join counts on spelt.term = counts.term and counts.kind = 'phrase'
    ),

    width_{{ width }} as (
        select
            * exclude (opening_surprise, shorter_chance, chance),
            -ln(chance) as last_word_surprise,
            opening_surprise + last_word_surprise as surprise
        from chances_{{ width }}
    ),
{% endfor %}

phrases as (
    select * from width_2
    union all
    select * from width_3
    union all
    select * from width_4
)

select
    phrases.* exclude (document_count) replace (
        phrases.surprise::float as surprise,
        phrases.last_word_surprise::float as last_word_surprise
    ),
    {{ idf('phrases.document_count', 'corpus.documents') }}::float as idf
from phrases
cross join corpus
