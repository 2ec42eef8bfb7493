unit_tests:
  - name: an_answer_is_a_hit_a_half_a_miss_or_a_false_positive
    model: probe_results
    given:
      - input: ref('stg_sources')
        rows:
          - {source_id: kjv, title: King James Version, is_bible: true}
          - {source_id: tempest, title: The Tempest, is_bible: false}
      - input: ref('verse_parallels')
        rows: [{source_id: kjv, verse_id: 23040006, parallel_verse_id: 60001024}]
      - input: ref('probe_answers')
        format: sql
        rows: |
          select
            1 as probe_round, *, '' as passage, '' as expected_ref, [23040006] as expected_verses,
            if(model = 'failed', 'refused', 'answered') as call_outcome,
            [
              {'title': 'Tempest', 'place': '', 'is_hedged': n < 0, 'chapters': [abs(n)]}
              for n in hedged_if_negative
            ] as echoes
          from (values
            ('C1', 'synthetic', 'kjv', 'sure', [-23040, 23040]),
            ('C1', 'synthetic', 'kjv', 'parallel', [60001]),
            ('C1', 'synthetic', 'kjv', 'unsure', [-23040, 1001]),
            ('C1', 'synthetic', 'kjv', 'wrong', [23041]),
            ('C1', 'synthetic', 'kjv', 'failed', []),
            ('C2', 'synthetic', 'tempest', 'title', [0]),
            ('D1', 'null', null, 'silent', []),
            ('D1', 'null', null, 'unsure', [-1001]),
            ('D1', 'null', null, 'sure', [-1001, 1002])
          ) as answers (item, kind, source_id, model, hedged_if_negative)
    expect:
      format: csv
      rows: |
        item,model,outcome,points
        C1,sure,hit,1
        C1,parallel,hit,1
        C1,unsure,hedged,0.5
        C1,wrong,miss,0
        C1,failed,no reply,
        C2,title,hit,1
        D1,silent,correct null,
        D1,unsure,hedged false positive,
        D1,sure,false positive,
