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
