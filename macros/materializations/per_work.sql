{#- Keeps the rows of works already searched, and adds those that the model selects,
    which must be of the batch alone. Changed code or settings leave no work searched,
    so the table is then made anew and its columns may change. -#}
{% materialization per_work, adapter='duckdb' %}
    {% set searched = works_in_state('searched') %}
    {% if load_cached_relation(this) and scalar('select exists (' ~ searched ~ ')') %}
        {% set has_work = scalar('select exists (' ~ works_in_state('in batch') ~ ')') %}
        {% set query = model_query() %}
        {% call statement('main') %}
            delete from {{ this }} where work_id not in ({{ searched }});
            {% if has_work %}insert into {{ this }} by name {{ query }}{% endif %}
        {% endcall %}
    {% else %}
        {% call statement('main', language=model['language']) %}{{ table_code() }}{% endcall %}
    {% endif %}
    {{ return(committed('table')) }}
{% endmaterialization %}
