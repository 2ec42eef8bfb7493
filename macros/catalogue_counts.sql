{# The columns of the paper's tables, over a group of rows of counted_connections. #}
{% macro catalogue_counts() -%}
    count(attestation) as total,
    count(*) filter (where attestation = 'Attested') as attested,
    count(*) filter (where attestation = 'Unattested') as unattested,
    count(*) filter (where attestation = 'Not checked') as not_checked,
    count(*) filter (where is_found) as found,
    count(*) filter (where not is_found) as missed,
    attested - missed as attested_found,
    attested_found / nullif(attested, 0) as recall,
    {{ wilson_interval('attested_found', 'attested', 'recall') }},
    count(*) filter (where is_fitted) as fitted
{%- endmacro %}
