{{ config(materialized='ephemeral') }}

{{ describe_verse_ranges(ref('claims')) }}
