{#- Part of the source's index: built once for each user, as a Parquet file that is named
    by what it was made from and never changes. The model is a view of that file. -#}
{% materialization cached, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if not is_switched_on() %}
        {% call statement('main', language=model['language']) %}{{ table_code() }}{% endcall %}
        {{ return(committed('table')) }}
    {% endif %}

    {% set path = scalar(
        "select index_path('" ~ this.identifier ~ "-' || index_fingerprint || '.parquet') from "
        ~ built_table('stg_settings')
    ) %}
    {% if not scalar('select is_indexed(' ~ sql_string(path) ~ ')') %}
        {% set is_python = model['language'] == 'python' %}
        {% if is_python %}
            {% call statement('main', language=model['language']) %}{{ table_code() }}{% endcall %}
            {% do committed('table') %}
        {% endif %}
        {% set draft = sql_string(scalar('select draft_path(' ~ sql_string(path) ~ ')')) %}
        {% call statement('write_file') %}
            copy (
                {{ 'from ' ~ this if is_python else compiled_code }}
            ) to {{ draft }} (format parquet);
            {% if is_python %}drop table {{ this }};{% endif %}
            select add_to_index({{ draft }}, {{ sql_string(path) }})
        {% endcall %}
    {% endif %}

    {% do drop_unless('view') %}
    {% call statement('main') %}
        create or replace view {{ this }} as from read_parquet({{ file_literal(path) }})
    {% endcall %}
    {{ return(committed('view')) }}
{% endmaterialization %}
