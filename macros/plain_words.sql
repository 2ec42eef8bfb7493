{# A text as lower-case words between single spaces, so that two printings of it
   are equal whatever their punctuation, accents, ligatures and verse numbers. #}
{% macro plain_words(text) -%}
    trim(regexp_replace(
        regexp_replace(
            replace(replace(strip_accents(lower({{ text }})), 'æ', 'ae'), 'œ', 'oe'),
            '[''’‘ʼ`\p{Cf}]', '', 'g'
        ),
        '[^\p{L}]+', ' ', 'g'
    ))
{%- endmacro %}
