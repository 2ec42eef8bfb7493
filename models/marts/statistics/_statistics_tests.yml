unit_tests:
  - name: findings_take_a_tier_and_their_current_verdict
    model: tiered_findings
    given:
      - input: ref('stg_settings')
        rows:
          - {statistics: true, full_scan_works: [scanned]}
      - input: ref('findings')
        format: sql
        rows: |
          select
              *, 'kjv' as source_id, 5 as verse_start, 5 as verse_end, char_start + 9 as char_end,
              'Strong' as rating, finding_id != 'uncounted' as is_counted,
              finding_id != 'thematic' as is_textual,
              if(finding_id = 'signposted', 'reference', null) as allusion_type,
              if(finding_id = 'attested', 'Attested', 'Unattested') as attestation
          from (values
              ('uncounted', 'plain', 0, ['local']),
              ('thematic', 'plain', 0, ['local']),
              ('signposted', 'plain', 0, ['local']),
              ('attested', 'plain', 0, ['local']),
              ('judged', 'plain', 0, ['cascade']),
              ('retrieved', 'scanned', 10, ['cascade']),
              ('beyond', 'scanned', 50, ['cascade'])
          ) as t (finding_id, work_id, char_start, tracks)
      - input: ref('candidate_pairs')
        format: csv
        rows: |
          work_id,source_id,context_start,context_end,context_verse_start,context_verse_end
          scanned,kjv,0,50,5,6
          scanned,kjv,40,90,6,6
      - input: ref('reviews')
        rows:
          - {finding_id: judged, verdict: accept, is_current: false}
          - {finding_id: judged, verdict: reject, is_current: true}
          - {finding_id: retrieved, verdict: unsure, is_current: true}
          - {finding_id: beyond, verdict: added, is_current: true}
    expect:
      format: csv
      rows: |
        finding_id,tier,verdict,is_to_review,is_to_look_up
        attested,strong,,true,false
        judged,strong,reject,false,false
        retrieved,strong,unsure,false,true
        beyond,scan,,true,true

  - name: only_independent_references_measure_sensitivity
    model: calibration_counts
    given:
      - input: ref('stg_settings')
        rows:
          - {statistics: true, full_scan_works: [novel], judges: [cascade]}
      - input: ref('works')
        rows:
          - {work_id: novel, word_count: 900}
          - {work_id: unstudied, word_count: 900}
          - {work_id: wordless, word_count: 0}
      - input: ref('tiered_findings')
        format: sql
        rows: |
          select *, 'novel' as work_id, null as verdict, true as is_to_review, true as is_to_look_up
          from (values ('usual', 'moderate'), ('by_scan', 'scan')) as t (finding_id, tier)
      - input: ref('reference_matches')
        format: csv
        rows: |
          work_id,finding_id,origin,is_fitted,counts_for_recall
          novel,usual,,false,true
          novel,,,false,true
          novel,by_scan,,false,true
          novel,usual,,true,true
          novel,usual,,false,false
          novel,,reviewer,false,true
    expect:
      rows:
        - {work_id: novel, is_scanned_in_full: true, attested: 4, found: 2, fitted_references: 1}
        - {work_id: unstudied, is_scanned_in_full: false, attested: 0, found: 0, fitted_references: 0}

  - name: steps_rank_by_gain_per_cost_and_take_an_open_finding
    model: next_steps
    given:
      - input: ref('statistics_fit')
        format: sql
        rows: |
          select list(t) as steps
          from (values
              ('research', 'novel', null, 1, 0.6, 600.0),
              ('look up', 'novel', 'strong', 1, 0.3, 10.0),
              ('look up', 'novel', 'strong', 2, 0.2, 10.0),
              ('review', 'novel', 'strong', 1, 0.1, 1.0)
          ) as t (action, work_id, tier, turn, information_gain, cost)
      - input: ref('tiered_findings')
        format: sql
        rows: |
          select *, 'novel' as work_id, 'strong' as tier
          from (values ('new', true, true), ('unsure', false, true), ('settled', false, false))
              as t (finding_id, is_to_review, is_to_look_up)
    expect:
      format: csv
      rows: |
        step_rank,action,finding_id
        1,review,new
        2,look up,unsure
        3,look up,new
        4,research,
