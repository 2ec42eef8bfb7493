{#- A model whose meta.only_if is false of the settings is built empty, at no cost. -#}
{% macro is_switched_on() %}
    {% set condition = config.meta_get('only_if') %}
    {{ return(
        not condition or scalar('select ' ~ condition ~ ' from ' ~ built_table('stg_settings'))
    ) }}
{% endmacro %}

{% macro model_query() %}
    select * from (
        {{ compiled_code }}
    ) {{ '' if is_switched_on() else 'limit 0' }}
{% endmacro %}

{% macro drop_unless(relation_type) %}
    {% set existing = load_cached_relation(this) %}
    {% if existing and existing.type != relation_type %}
        {% do adapter.drop_relation(existing) %}
        {% do adapter.commit() %}
    {% endif %}
{% endmacro %}

{#- The code, in the model's language. dbt lets only a materialization itself run Python. -#}
{% macro table_code() %}
    {% do drop_unless('table') %}
    {{ return(
        python_job() if model['language'] == 'python'
        else 'create or replace table ' ~ this ~ ' as ' ~ model_query()
    ) }}
{% endmacro %}

{#- The adapter runs this module's model(), then hands the result to materialize(). -#}
{% macro python_job(append=false) -%}
{{ compiled_code }}

def materialize(rows, connection):
    connection.register("model_rows", rows)
    {%- if append %}
    connection.execute('insert into {{ this }} by name from model_rows')
    {%- else %}
    connection.execute('create or replace table {{ this }} as from model_rows')
    {%- endif %}
    connection.unregister("model_rows")
{% endmacro %}

{% macro committed(relation_type) %}
    {% do adapter.commit() %}
    {{ return({'relations': [this.incorporate(type=relation_type)]}) }}
{% endmacro %}

{% macro works_in_state(state) -%}
    select work_id from {{ built_table('search_queue') }} where state = '{{ state }}'
{%- endmacro %}
