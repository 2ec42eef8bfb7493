{#- The numbers of the sliding windows, `chars` wide and `step` apart, that hold an offset. -#}
{% macro windows_holding(offset) -%}
    generate_series(greatest(0, ({{ offset }} - chars + step) // step), {{ offset }} // step)
{%- endmacro %}
