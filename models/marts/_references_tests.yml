unit_tests:
  - name: a_reference_is_found_by_a_counted_finding_with_its_passage_and_verse
    model: reference_matches
    given:
      - input: ref('reference_ranks')
        format: sql
        rows: |
          select 'fitted' as reference_id, 1 as best_rank, 1 as best_rank_any_verse,
            [70] as parallel_verse_ids
      - input: ref('fitted_references')
        rows: [{reference_key: fitted}]
      - input: ref('detections')
        format: sql
        rows: |
          select *, 'w' as work_id, char_start + 10 as char_end, 'kjv' as source_id,
            [1, 70] as named_verse_ids, 0.5 as score, is_verified and rating != 'Weak' as is_counted
          from (values
            ('strong', 0, 'Strong', true), ('weak', 100, 'Weak', true), ('false', 200, 'Strong', false)
          ) as claims (finding_id, char_start, rating, is_verified)
      - input: ref('stg_references')
        format: sql
        rows: |
          select *, 'w' as work_id, char_start + 10 as char_end, source_ids[1] as source_id,
            reference_id as reference_key, true as is_textual, false as is_signposted,
            false as is_repeat, '' as table_name, 1 as row_number
          from (values
            ('fitted', 5, ['kjv'], [1, 2], null, null),
            ('parallel', 5, ['asv', 'kjv'], [70], 'reviewer', null),
            ('other verse', 5, ['kjv'], [2], null, null),
            ('other source', 5, ['asv'], [1], null, null),
            ('only touches', 10, ['kjv'], [1], null, null),
            ('weak', 100, ['kjv'], [1], null, null),
            ('unverified', 200, ['kjv'], [1], null, null),
            ('own finding', 5, ['kjv'], [1], 'allude', null),
            ('unplaced', null, ['kjv'], [1], null, 'Not in the work.')
          ) as cited (reference_id, char_start, source_ids, verse_ids, origin, problem)
    expect:
      format: csv
      rows: |
        reference_id,counts_for_recall,is_found,finding_id,is_fitted
        fitted,true,true,strong,true
        parallel,true,true,strong,false
        other verse,true,false,,false
        other source,true,false,,false
        only touches,true,false,,false
        weak,true,false,,false
        unverified,true,false,,false
        own finding,false,true,strong,false
        unplaced,false,,,false

  - name: a_references_rank_is_that_of_the_first_candidate_that_holds_it
    model: reference_ranks
    given:
      - input: ref('verse_parallels')
        rows: [{source_id: kjv, verse_id: 1, parallel_verse_id: 70}]
      - input: ref('stg_references')
        format: sql
        rows: |
          select *, reference_id as work_id, 600 as char_start, 620 as char_end, null as problem,
            'kjv' as source_id, ['kjv'] as source_ids, [1] as verse_ids
          from (values ('clause'), ('chunk'), ('never')) as cited (reference_id)
      - input: ref('candidate_pairs')
        format: sql
        rows: |
          select *, 'kjv' as source_id, char_start + 50 as char_end, 0 as context_start,
            2000 as context_end, context_verse_start as context_verse_end
          from (values
            ('clause', 1, 'ranked', 500, 1), ('clause', 2, 'ranked', 590, 9),
            ('clause', 3, 'ranked', 590, 70), ('clause', 4, 'ranked', 590, 1),
            ('chunk', 5, 'paper', 500, 1)
          ) as pairs (work_id, candidate_rank, method, char_start, context_verse_start)
    expect:
      format: csv
      rows: |
        reference_id,best_rank,best_rank_any_verse
        clause,3,2
        chunk,5,5
        never,,
