{# Whether the range first..last holds any verse of a list. #}
{% macro names_a_verse(verse_ids, first, last) -%}
    list_bool_or([listed between {{ first }} and {{ last }} for listed in {{ verse_ids }}])
{%- endmacro %}
