{#- The value of a lower-case Roman numeral below 400. -#}
{% macro roman_number(numeral) -%}
    list_sum(list_transform(
        regexp_extract_all({{ numeral }}, 'xc|xl|ix|iv|[clxvi]'),
        lambda digit: list_extract(
            [100, 90, 50, 40, 10, 9, 5, 4, 1],
            list_position(['c', 'xc', 'l', 'xl', 'x', 'ix', 'v', 'iv', 'i'], digit)
        )
    ))
{%- endmacro %}
