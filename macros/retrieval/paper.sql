{#- Whether the gap between two words ends a snippet. A comma does not. -#}
{% macro breaks_clause(gap, also='') -%}
    regexp_matches({{ gap }}, '[{{ also }}:()—–]|--')
{%- endmacro %}

{#- Of two terms with one shared_key: phrases are compared only if they are the same phrase. -#}
{% macro are_compared(one, other) -%}
    ({{ one }}.shared_kind = 'phrase' or {{ one }}.kind = 'word' or {{ other }}.kind = 'word')
{%- endmacro %}

{#- The least cosine of a match: the study's own, or else its embedder's. Voyage's are the
    paper's; benchmarks/paper_thresholds.py measures the local model's. -#}
{% macro least_cosine(name) -%}
    {%- set voyage, local = {
        'same_type': (0.88, 0.4), 'cross_type': (0.82, 0.6), 'context': (0.40, 0.2)
    }[name] -%}
    coalesce(
        settings.paper_{{ name }}_cosine,
        case settings.embedder when 'voyage' then {{ voyage }} when 'local' then {{ local }} end
    )
{%- endmacro %}
