{#- Loads the study's own seeds/NAME.csv if it has one, with the shipped seed's types. -#}
{% materialization seed, adapter='duckdb' %}
    {% set path = scalar('select seed_path(' ~ sql_string(this.identifier) ~ ')') %}
    {% set shipped = scalar('select shipped_seed_path(' ~ sql_string(this.identifier) ~ ')') %}
    {% set dialect = "header = true, delim = ',', quote = '\"', escape = '\"'" %}

    {% call statement('main') %}
        create or replace table {{ this }} as
        from read_csv(
            {{ file_literal(shipped) }}, {{ dialect }}, sample_size = -1
            {%- if config.get('column_types') %}, types = {{ config.get('column_types') }}{% endif %}
        )
        {% if path != shipped %}
            limit 0;
            insert into {{ this }}
            from read_csv({{ file_literal(path) }}, {{ dialect }}, all_varchar = true)
        {% endif %}
    {% endcall %}
    {% do store_result('agate_table', response='OK') %}
    {{ return(committed('table')) }}
{% endmaterialization %}
