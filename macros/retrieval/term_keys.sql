{#- What a shared term says for each verse that holds it. At zero, chance would explain it. -#}
{% macro term_weight(surprise, verse_count) -%}
    ({{ surprise }} - 0.8 * ln({{ verse_count }}) - 8.5)
{%- endmacro %}

{% macro story_key(name_key, word_key) -%}
    hash('story', {{ name_key }}, {{ word_key }})
{%- endmacro %}

{#- The ngram_key of a list of up to four lemmas. -#}
{% macro lemmas_key(lemmas) -%}
    case len({{ lemmas }})
        {%- set hashes = [] %}
        {%- for width in range(1, 5) %}
            {%- do hashes.append('hash((' ~ lemmas ~ ')[' ~ width ~ '])') %}
            when {{ width }} then {{ ngram_key(hashes) }}
        {%- endfor %}
    end
{%- endmacro %}
