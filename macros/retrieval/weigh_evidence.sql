{#- Each pair's evidence, one row for each kind, with the points that the seed's weights give it. -#}
{% macro weigh_evidence(evidence) -%}
    select
        listed.pair_number,
        listed.evidence,
        weights.description,
        listed.value,
        (listed.value * weights.weight)::decimal(9, 4) as points
    from (
        unpivot {{ evidence }} on columns(* exclude (pair_number)) into name evidence value value
    ) as listed
    inner join {{ ref('score_weights') }} as weights using (evidence)
    where listed.value != 0
{%- endmacro %}

{#- The length of a work's list. A short text gets that of 1,000 words. -#}
{% macro list_length(word_count, setting_name) -%}
    greatest({{ word_count }}, 1000) * {{ setting(setting_name) }} / 1000
{%- endmacro %}
