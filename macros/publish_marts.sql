{#- A DuckDB file has one writer or many readers. So a build that has made its marts without
    a fault copies them to a snapshot, which takes the old one's place in one step. -#}
{% macro publish_marts(results) %}
    {% if execute and flags.WHICH in ('run', 'build') %}
        {% set marts = [] %}
        {% for node in graph.nodes.values() %}
            {% if node.resource_type == 'model' and node.fqn[1] == 'marts'
                and node.config.materialized != 'ephemeral' %}
                {% do marts.append(node.alias) %}
            {% endif %}
        {% endfor %}
        {% set statuses = results | map(attribute='status') | map('string') | list %}
        {% set made = results | map(attribute='node.name') | select('in', marts) | list %}
        {% set existing = run_query('show tables').columns[0].values() if made else [] %}

        {% if made and not statuses | select('in', ['error', 'fail', 'skipped']) | list
            and not marts | reject('in', existing) | list %}
            {% set snapshot = sql_string(scalar("select study_path('snapshot')")) %}
            {% set draft = sql_string(scalar('select draft_path(' ~ snapshot ~ ')')) %}
            {% do run_query('attach ' ~ draft ~ ' as snapshot_draft (type duckdb)') %}
            {% set copies %}
                begin;
                {# Compressed, one book could not be read without unpacking all the others. #}
                create table snapshot_draft.work_texts (
                    work_id varchar, text varchar using compression uncompressed
                );
                insert into snapshot_draft.work_texts from work_texts;
                {% for mart in marts | reject('equalto', 'work_texts') | sort %}
                    create table snapshot_draft."{{ mart }}" as from "{{ mart }}";
                {% endfor %}
                {% if marts | reject('in', made) | list %}
                    {# Some marts are older than the fingerprint, so it must not vouch for them. #}
                    delete from snapshot_draft.provenance where kind = 'fingerprint';
                {% endif %}
                commit;
                detach snapshot_draft;
                select move_into_place({{ draft }}, {{ snapshot }})
            {% endset %}
            {% do run_query(copies) %}
        {% endif %}
    {% endif %}
{% endmacro %}
