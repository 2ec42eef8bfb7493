{#- A work leaves the ledger before its rows are touched, so that a build killed half-way
    can never leave it marked as searched. -#}
{% macro forget_stale_searches() %}
    {% set ledger = built_table('searched_works') if execute %}
    {% if ledger %}
        delete from {{ ledger }}
        where work_id not in (select work_id from {{ this }} where state = 'searched')
    {% endif %}
{% endmacro %}
