{# The columns of a recall mart, over a group of rows of reference_matches. #}
{% macro recall_columns(is_found='is_found') -%}
    count(*) filter (where counts_for_recall) as attested,
    count(*) filter (where counts_for_recall and {{ is_found }}) as found,
    attested - found as missed,
    found / nullif(attested, 0) as recall,
    {{ wilson_interval('found', 'attested', 'recall') }},
    count(*) filter (where counts_for_recall and is_fitted) as fitted,
    count(*) filter (where is_counted) as all_attested,
    count(*) filter (where is_counted and {{ is_found }}) as all_found,
    all_found / nullif(all_attested, 0) as all_recall
{%- endmacro %}
