{#- The key of a run of lemmas, from their lemma_hash columns. -#}
{% macro ngram_key(hashes) -%}
    hash({{ hashes | join(', ') }})
{%- endmacro %}

{#- The runs of 1 to 4 lemmas that start at each token, as key_1 to key_4. A run that
    leaves its text takes in a null, and so gets a key that no whole run has. -#}
{% macro with_ngram_keys(tokens, text_key) -%}
    select
        *,
        {% for width in range(1, 5) -%}
            {{ ngram_key(['lemma_hash', 'next_1', 'next_2', 'next_3'][:width]) }} as key_{{ width }}
            {{- ',' if not loop.last }}
        {% endfor %}
    from (
        select
            *,
            {% for step in range(1, 4) -%}
                lead(lemma_hash, {{ step }}) over in_text as next_{{ step }}{{ ',' if not loop.last }}
            {% endfor %}
        from {{ tokens }}
        window in_text as (partition by {{ text_key }} order by position)
    )
{%- endmacro %}

{#- Two content lemmas up to four content words apart, in either order. -#}
{% macro content_pairs(tokens, text_key, kept='') -%}
    with neighbours as (
        select
            {{ text_key }},
            {{ kept ~ ',' if kept }}
            lemma_key,
            unnest([
                {% for step in range(1, 5) -%}
                    lead(lemma_key, {{ step }}) over in_text{{ ',' if not loop.last }}
                {% endfor %}
            ]) as other_key
        from {{ tokens }}
        where not is_stop
        window in_text as (partition by {{ text_key }} order by position)
    )

    select
        * exclude (lemma_key, other_key),
        least(lemma_key, other_key) as first_key,
        greatest(lemma_key, other_key) as second_key,
        {{ pair_key('first_key', 'second_key') }} as term_key
    from neighbours
    where lemma_key != other_key
{%- endmacro %}

{% macro pair_key(first, second) -%}
    (({{ first }}::ubigint << 32) + {{ second }}::ubigint)
{%- endmacro %}

{#- The size of the reference corpus, as one row. -#}
{% macro corpus_size() -%}
    select
        document_count as documents,
        occurrence_count::double as words
    from {{ ref('stg_reference_counts') }}
    where kind = 'corpus'
{%- endmacro %}

{% macro idf(document_count, documents) -%}
    ln({{ documents }} / (1 + coalesce({{ document_count }}, 0)))
{%- endmacro %}

{#- Surprise in ordinary prose mixed with the work's other uses: "whale" is cheap in Moby-Dick. -#}
{% macro surprise_in_work(corpus_surprise, uses, work_words) -%}
    -ln(0.7 * exp(-{{ corpus_surprise }}) + 0.3 * greatest({{ uses }} - 1.8, 0) / {{ work_words }})
{%- endmacro %}
