models:
  - name: density_matches
    description: >
      What density windows count: the paper's matches, or under `method: ranked` the content
      words that a candidate of at least `weak_score` shares with its verse.

  - name: density_windows
    description: >
      One row for each cluster: a window of a work and a window of a source, of one scale, that
      share enough distinct matches and reach the quality floor.
    columns:
      - {name: work_id, description: The work.}
      - {name: source_id, description: The source.}
      - {name: scale, description: "narrow, medium or large."}
      - {name: char_start, description: Where its first match starts.}
      - {name: char_end, description: Where its last match ends.}
      - {name: verse_start, description: The first verse matched.}
      - {name: verse_end, description: The last verse matched.}
      - {name: match_count, description: Its distinct matches.}
      - {name: scale_count, description: The scales at which any of its matches is in a cluster.}
      - {name: quality, description: "Its matches' strength over the scale's least count, boosted."}
      - {name: matches, description: Where each match starts and its verse.}

unit_tests:
  - name: a_cluster_is_close_in_both_texts_boosted_across_scales_and_above_the_floor
    model: density_windows
    given:
      - input: ref('stg_settings')
        rows:
          - density_narrow_chars: 500
            density_narrow_step: 125
            density_narrow_matches: 2
            density_medium_chars: 2000
            density_medium_step: 500
            density_medium_matches: 4
            density_large_chars: 5000
            density_large_step: 1250
            density_large_matches: 6
            density_scale_boost: 0.25
            density_quality_floor: 0.5
      - input: ref('verse_offsets')
        rows:
          - {source_id: s, verse_id: 1, char_offset: 0}
          - {source_id: s, verse_id: 2, char_offset: 90000}
      - input: ref('density_matches')
        format: sql
        rows: |
          select * replace (strength::double as strength), 's' as source_id, char_start + 9 as char_end
          from (values
            ('near', 0, 1, 1, 1), ('near', 499, 1, 2, 0.5),
            ('far in the work', 0, 1, 1, 1), ('far in the work', 500, 1, 2, 1),
            ('far in the source', 0, 1, 1, 1), ('far in the source', 10, 2, 2, 1),
            ('one term twice', 0, 1, 1, 1), ('one term twice', 10, 1, 1, 1),
            ('faint', 0, 1, 1, 0.5), ('faint', 10, 1, 2, 0.4),
            ('two scales', 0, 1, 1, 0.4), ('two scales', 10, 1, 2, 0.4),
            ('two scales', 1000, 1, 3, 0.6), ('two scales', 1900, 1, 4, 0.6)
          ) as matches (work_id, char_start, verse_id, shared_key, strength)
    expect:
      format: csv
      rows: |
        work_id,scale,char_end,match_count,scale_count,quality
        near,narrow,508,2,1,0.75
        two scales,narrow,19,2,2,0.5
        two scales,medium,1909,4,2,0.625
