{#- DuckDB replaces a table in one step, so dbt's draft, backup and renames are not needed. -#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% call statement('main', language=model['language']) %}{{ table_code() }}{% endcall %}
    {{ run_hooks(post_hooks) }}
    {{ return(committed('table')) }}
{% endmaterialization %}
