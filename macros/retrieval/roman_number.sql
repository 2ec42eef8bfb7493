{#- The value of a lower-case Roman numeral below 400. -#}
{% macro roman_number(numeral) -%}
    list_sum(list_transform(
        regexp_extract_all({{ numeral }}, 'xc|xl|ix|iv|[clxvi]'),
        lambda digit: (
            map { 'c': 100, 'xc': 90, 'l': 50, 'xl': 40, 'x': 10, 'ix': 9, 'v': 5, 'iv': 4, 'i': 1 }
        )[digit]
    ))
{%- endmacro %}
