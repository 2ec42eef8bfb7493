unit_tests:
  - name: a_miss_is_put_down_to_the_furthest_point_it_reached
    model: miss_audit
    given:
      - input: ref('stg_works')
        rows: [{work_id: w, word_count: 2000}]
      - input: ref('reference_matches')
        format: sql
        rows: |
          select *, 'w' as work_id, char_start + 10 as char_end, ['kjv'] as source_ids,
            [1] as verse_ids, [70] as parallel_verse_ids, true as is_counted,
            reference_id = 'found' as is_found, true as counts_for_recall, 1 as row_number,
            '' as passage, '' as verse_ref, '' as connection_type
          from (values
            ('a', 0, null, null), ('b', 100, null, 4), ('c', 200, 60, 4), ('d', 300, 8, 8),
            ('e', 400, 8, 8), ('f', 500, 8, 8), ('g', 600, null, null), ('h', 700, null, null),
            ('i', 800, null, 4), ('found', 900, 1, 1)
          ) as cited (reference_id, char_start, best_rank, best_rank_any_verse)
      - input: ref('judge_verdicts')
        format: csv
        rows: |
          work_id,char_start,char_end,source_id,verse_start,verse_end,outcome,is_final
          w,300,350,kjv,70,70,rejected,true
          w,400,450,kjv,1,1,accepted,false
          w,400,450,kjv,1,1,failed,true
          w,500,550,kjv,1,1,over_budget,true
          w,700,750,kjv,,,failed,true
          w,800,850,kjv,9,9,rejected,true
      - input: ref('detections')
        format: csv
        rows: |
          work_id,char_start,char_end,source_id,verse_start,verse_end,is_verified
          w,600,610,kjv,1,1,false
    expect:
      format: csv
      rows: |
        reference_id,cause,best_rank_per_1000_words
        a,never retrieved,
        b,wrong verse,
        c,below the cut,30
        d,rejected by a judge,4
        e,failed call,4
        f,over budget,4
        g,failed verification,
        h,failed call,
        i,wrong verse,

  - name: recall_grows_with_the_list_up_to_its_length
    model: recall_by_list_length
    given:
      - input: ref('stg_works')
        rows: [{work_id: w, word_count: 2000}]
      - input: ref('candidate_pairs')
        rows: [{work_id: w, candidate_rank: 8}]
      - input: ref('reference_matches')
        format: csv
        rows: |
          work_id,best_rank,is_counted,counts_for_recall
          w,2,true,true
          w,3,true,true
          w,8,true,true
          w,,true,true
          w,1,true,false
    expect:
      format: csv
      rows: |
        candidates_per_1000_words,attested,recall,all_found
        0.5,4,0,1
        1,4,0.25,2
        2,4,0.5,3
        4,4,0.75,4
