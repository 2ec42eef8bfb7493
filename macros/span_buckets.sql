{# A row for each stretch of a work that a span touches. Joining on the bucket
   as well as the work keeps an overlap join from pairing every two spans. #}
{% macro span_buckets(char_start='char_start', char_end='char_end') -%}
    unnest(generate_series(
        {{ span_bucket(char_start) }}, {{ span_bucket(char_end ~ ' - 1') }}
    ))
{%- endmacro %}

{% macro span_bucket(position) -%}
    (({{ position }}) // 512)::bigint
{%- endmacro %}

{# The join condition for two bucketed spans. A pair that shares several buckets
   is kept in the first alone. #}
{% macro spans_overlap(one, other) -%}
    {{ one }}.work_id = {{ other }}.work_id
    and {{ one }}.bucket = {{ other }}.bucket
    and {{ one }}.char_start < {{ other }}.char_end
    and {{ one }}.char_end > {{ other }}.char_start
    and {{ one }}.bucket = {{ span_bucket(
        'greatest(' ~ one ~ '.char_start, ' ~ other ~ '.char_start)'
    ) }}
{%- endmacro %}

{# The join condition for a token and a bucketed span that holds it. #}
{% macro token_in_span(token, span) -%}
    {{ token }}.work_id = {{ span }}.work_id
    and {{ span_bucket(token ~ '.char_start') }} = {{ span }}.bucket
    and {{ token }}.char_start >= {{ span }}.char_start
    and {{ token }}.char_end <= {{ span }}.char_end
{%- endmacro %}
