models:
  - name: ordered_claims
    description: One row for each claim, with its verses' parallels and its precedence in its work.

  - name: duplicate_claims
    description: >
      One row for each claim that repeats one of higher precedence. Two verified claims are one
      when they overlap in the work by enough distinctive words, and either come from one track
      or name the same, adjacent or parallel verses.

  - name: merged_claims
    description: One row for each claim, with the claim that is kept in its place.

  - name: claim_families
    description: >
      One row for each claim, with the tracks, best rating and other verses of all that were
      merged into it.

unit_tests:
  - name: claims_at_one_place_are_one_if_they_share_a_verse_or_a_track
    model: duplicate_claims
    given:
      - &settings
        input: ref('stg_settings')
        rows: [{duplicate_shared_words: 3, duplicate_overlap: 0.3}]
      # A word every ten characters. Those from 2000 on are function words.
      - &tokens
        input: ref('tokens')
        format: sql
        rows: |
          select 'w' as work_id, position, position * 10 as char_start,
            position * 10 + 9 as char_end, position >= 200 as is_stop
          from range(300) as words (position)
      - input: ref('ordered_claims')
        format: sql
        rows: |
          select *, 'w' as work_id, 1 as book_number, [verse] as verse_ids,
            verse as first_verse_number, verse as last_verse_number, [1] as alternative_verses,
            if(verse = 70, [5], []) as parallel_verse_ids, row_number() over () as precedence
          from (values
            ('first', 'cascade', 490, 550, 'kjv', 5, true),
            ('same', 'cascade', 500, 600, 'kjv', 5, true),
            ('adjacent', 'register', 490, 550, 'kjv', 6, true),
            ('parallel', 'local', 490, 550, 'kjv', 70, true),
            ('other pairing', 'cascade', 490, 550, 'kjv', 20, true),
            ('short other pairing', 'cascade', 490, 510, 'kjv', 25, true),
            ('other verse and track', 'long_context', 490, 550, 'kjv', 30, true),
            ('corroborated', 'cascade', 490, 550, 'kjv', 40, true),
            ('corroborating', 'local', 490, 550, 'kjv', 40, true),
            ('other source', 'cascade', 490, 550, 'asv', 5, true),
            ('other chapter', 'cascade', 1490, 1550, 'kjv', 5, true),
            ('unverified', 'cascade', 490, 550, 'kjv', 5, false)
          ) as claims (claim_id, track, char_start, char_end, source_id, verse, is_verified)
    expect:
      rows:
        - {claim_id: same, earlier_claim_id: first}
        - {claim_id: adjacent, earlier_claim_id: first}
        - {claim_id: parallel, earlier_claim_id: first}
        - {claim_id: other pairing, earlier_claim_id: first}
        - {claim_id: corroborating, earlier_claim_id: corroborated}

  - name: duplicates_share_enough_distinctive_words
    model: duplicate_claims
    given:
      - *settings
      - *tokens
      - input: ref('ordered_claims')
        format: sql
        rows: |
          select *, 'w' as work_id, 'cascade' as track, 1 as book_number, [1] as verse_ids,
            1 as first_verse_number, 1 as last_verse_number, [2] as alternative_verses,
            [2] as parallel_verse_ids, 'kjv' as source_id, true as is_verified,
            char_start as precedence
          from (values
            ('a', 0, 50), ('two words', 30, 80),
            ('b', 100, 200), ('three of ten', 170, 270),
            ('c', 300, 410), ('three of eleven', 380, 490),
            ('d', 600, 700), ('short and inside', 620, 640),
            ('e', 2000, 2050), ('function words', 2010, 2060)
          ) as claims (claim_id, char_start, char_end)
    expect:
      rows:
        - {claim_id: three of ten, earlier_claim_id: b}
        - {claim_id: short and inside, earlier_claim_id: d}
        - {claim_id: function words, earlier_claim_id: e}

  - name: the_most_detailed_classification_that_counts_comes_first
    model: ordered_claims
    given:
      - {input: "ref('verse_parallels')", rows: []}
      - input: ref('checked_claims')
        format: csv
        rows: |
          claim_id,track,rating,notes
          brief,cascade,Strong,Brief.
          detailed,register,Strong,At some length.
          moderate,register,Moderate,At still greater length.
          weak,long_context,Weak,The longest notes of them all.
          local,local,Strong,Longer than the notes of a judge.
    expect:
      rows:
        - {claim_id: detailed, precedence: 1}
        - {claim_id: brief, precedence: 2}
        - {claim_id: moderate, precedence: 3}
        - {claim_id: local, precedence: 4}
        - {claim_id: weak, precedence: 5}

  - name: a_finding_has_the_tracks_that_support_it_and_every_verse_named
    model: claim_families
    given:
      - input: ref('stg_verses')
        rows: [{source_id: kjv, verse_id: 1}, {source_id: kjv, verse_id: 2}]
      - input: ref('merged_claims')
        format: sql
        rows: |
          select *, 'kept' as kept_claim_id, 'kjv' as source_id, track as model, 0.5 as score,
            '' as connection_type, row_number() over () as precedence,
            []::integer[] as alternative_verses, []::integer[] as parallel_verse_ids
          from (values
            ('kept', 'cascade', 'Moderate', [1]),
            ('agrees', 'local', 'Strong', [1, 2]),
            ('doubts', 'register', 'Weak', [1])
          ) as claims (claim_id, track, rating, verse_ids)
    expect:
      rows:
        - {claim_id: kept, rating: Strong, tracks: [cascade, local], alternative_verses: [2]}
        - {claim_id: agrees, rating: Strong, tracks: [local], alternative_verses: []}
        - {claim_id: doubts, rating: Weak, tracks: [register], alternative_verses: []}

  - name: a_chain_of_duplicates_ends_in_one_kept_claim
    model: merged_claims
    given:
      - input: ref('ordered_claims')
        format: sql
        rows: |
          from (values ('a', 'verbal echo'), ('b', 'parodic homage'), ('c', null), ('d', null))
            as claims (claim_id, connection_type)
      - input: ref('duplicate_claims')
        format: sql
        rows: from (values ('b', 'a'), ('c', 'b')) as duplicates (claim_id, earlier_claim_id)
    expect:
      format: csv
      rows: |
        claim_id,kept_claim_id,duplicate_reason
        a,a,
        b,a,another classification
        c,a,same passage
        d,d,
