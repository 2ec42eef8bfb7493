{#- A working table, too large to keep for a library: it holds the latest batch of works. -#}
{% materialization per_batch, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set has_work = scalar(
        "select count(*) = 0 or bool_or(state = 'in batch') from " ~ built_table('search_queue')
    ) %}
    {% if has_work or not load_cached_relation(this) %}
        {% call statement('main', language=model['language']) %}{{ table_code() }}{% endcall %}
    {% else %}
        {% call statement('main') %}select 'nothing to search'{% endcall %}
    {% endif %}
    {{ return(committed('table')) }}
{% endmaterialization %}
