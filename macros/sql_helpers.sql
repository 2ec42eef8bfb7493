{#- The one value that a query gives. -#}
{% macro scalar(sql) -%}
    {{ return(run_query(sql).rows[0][0]) }}
{%- endmacro %}

{% macro sql_string(text) -%}
    '{{ text | replace("'", "''") }}'
{%- endmacro %}

{#- DuckDB reads a path as a pattern, and a folder's name may hold [, * or ?. -#}
{% macro file_literal(path) -%}
    {{ sql_string(path | replace('[', '[[]') | replace('*', '[*]') | replace('?', '[?]')) }}
{%- endmacro %}

{#- A table that a model reads without ref(), since a ref would close a loop or be hidden. -#}
{% macro built_table(name) -%}
    {{ return(adapter.get_relation(this.database, this.schema, name)) }}
{%- endmacro %}

{% macro setting(name) -%}
    (select {{ name }} from {{ ref('stg_settings') }})
{%- endmacro %}
