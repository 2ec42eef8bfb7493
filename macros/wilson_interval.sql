{# Two columns, NAME_low and NAME_high: the 95% Wilson score interval of a
   proportion, which stays honest for small counts. Null with no trials. #}
{% macro wilson_interval(successes, trials, name) -%}
    {%- set z = 1.959963984540054 -%}
    {%- set k = "(" ~ successes ~ ")::double" -%}
    {%- set n = "nullif(" ~ trials ~ ", 0)::double" -%}
    {%- set centre = k ~ " + " ~ z * z / 2 -%}
    {%- set margin = z ~ " * sqrt(" ~ k ~ " * (1 - " ~ k ~ " / " ~ n ~ ") + " ~ z * z / 4 ~ ")" -%}
    case
        when {{ k }} = 0 and {{ n }} > 0 then 0.0
        else ({{ centre }} - {{ margin }}) / ({{ n }} + {{ z * z }})
    end as {{ name }}_low,
    case
        when {{ k }} = {{ n }} then 1.0
        else ({{ centre }} + {{ margin }}) / ({{ n }} + {{ z * z }})
    end as {{ name }}_high
{%- endmacro %}
