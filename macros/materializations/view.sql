{% materialization view, adapter='duckdb' %}
    {% do drop_unless('view') %}
    {% set query = model_query() %}
    {% call statement('main') %}create or replace view {{ this }} as {{ query }}{% endcall %}
    {{ return(committed('view')) }}
{% endmaterialization %}
