{#- The words of numbers up to 199, each with what it adds. -#}
{% macro number_words() -%}
    {%- set ordinals = (
        'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth '
        ~ 'thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth'
    ).split() -%}
    {%- for word in ordinals %}'{{ word }}': {{ loop.index }}, {% endfor -%}
    {%- for word in 'one two three four five six seven eight nine'.split() -%}
        '{{ word }}': {{ loop.index }},
    {%- endfor -%}
    {%- for stem in 'twent thirt fort fift sixt sevent eight ninet'.split() -%}
        '{{ stem }}y': {{ 10 + 10 * loop.index }}, '{{ stem }}ieth': {{ 10 + 10 * loop.index }},
    {%- endfor -%}
    'hundred': 100, 'hundredth': 100
{%- endmacro %}

{#- Matches "23 rd", "twenty third", "three and twentieth" and "hundred and first". -#}
{% macro ordinal_pattern() -%}
    {%- set tens = '(?:twen|thir|for|fif|six|seven|eigh|nine)t' -%}
    {%- set units = 'first|second|third|(?:four|fif|six|seven|eigh|nin)th' -%}
    {%- set teens = 'tenth|eleventh|twelfth|(?:thir|four|fif|six|seven|eigh|nine)teenth' -%}
    \d{1,3} (?:st|nd|rd|th|d)|hundredth|(?:(?:one )?hundred (?:and )?)?(?:
    {{- '(?:(?:one|two|three|four|five|six|seven|eight|nine) and )?' ~ tens ~ 'ieth' -}}
    |(?:{{ tens }}y )?(?:{{ units }})|{{ teens }})
{%- endmacro %}

{#- The value of what ordinal_pattern matches, or of plain digits. Null for an empty text. -#}
{% macro ordinal_number(words) -%}
    list_sum(list_transform(
        string_split(replace({{ words }}, 'one hundred', 'hundred'), ' '),
        lambda word: coalesce(try_cast(word as integer), map { {{ number_words() }} }[word])
    ))::integer
{%- endmacro %}
