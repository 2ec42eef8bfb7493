{#- For a Python model that deletes its own stale rows and returns only new ones. -#}
{% materialization appended, adapter='duckdb', supported_languages=['python'] %}
    {% call statement('main', language='python') -%}
        {{ python_job(append=true) }}
    {%- endcall %}
    {{ return(committed('table')) }}
{% endmaterialization %}
