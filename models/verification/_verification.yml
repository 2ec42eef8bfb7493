models:
  - name: claims
    description: One row for each claim of any detector. A new detector is one more branch here.

  - name: claim_judgements
    description: One row for each claim whose passage and verse a judge ruled on.

  - name: detections
    description: >
      One row for each claim, with the finding it belongs to. A kept claim carries what its
      duplicates and the judges add. The reference table has no part in it.

unit_tests:
  - name: a_judges_last_word_on_the_same_verse_counts
    model: claim_judgements
    given:
      - input: ref('merged_claims')
        format: csv
        rows: |
          claim_id,work_id,char_start,char_end,source_id,verse_start,verse_end
          rejected,w,0,10,kjv,1,1
          other verse,w,0,10,kjv,9,9
          failed,w,20,30,kjv,1,1
          disputed,w,40,50,kjv,1,1
          criticised,w,500,520,kjv,1,1
      - input: ref('judge_verdicts')
        format: csv
        rows: |
          stage,work_id,char_start,char_end,source_id,verse_start,verse_end,outcome,is_final,notes
          screen,w,0,15,kjv,1,1,accepted,false,Perhaps.
          analysis,w,0,15,kjv,1,1,rejected,true,A common idiom.
          screen,w,20,30,kjv,1,1,failed,true,
          analysis,w,40,50,kjv,1,1,rejected,true,No.
          analysis,w,40,50,kjv,1,1,accepted,true,Yes.
          critique,w,500,520,kjv,1,1,rejected,true,Too slight.
    expect:
      format: csv
      rows: |
        claim_id,is_rejected_by_all,rejection_notes,objections
        rejected,true,A common idiom.,
        disputed,false,No.,
        criticised,true,,Too slight.

  - name: detection_is_the_papers_name_for_the_tracks
    model: detections
    given:
      - {input: "ref('claim_words')", rows: []}
      - {input: "ref('stg_chapters')", rows: []}
      - input: ref('merged_claims')
        format: csv
        rows: |
          claim_id,kept_claim_id,duplicate_reason,is_verified
          weak,weak,,true
          rejected,rejected,,true
          register,register,,true
          both,both,,true
          duplicate,both,same passage,true
          invented,invented,,false
      - input: ref('claim_families')
        format: sql
        rows: |
          select *, 0.5 as score, '' as connection_type, [''] as judge_models,
            [1] as alternative_verses, [''] as alternative_refs
          from (values
            ('weak', ['local'], 'Weak'),
            ('rejected', ['local'], 'Strong'),
            ('register', ['local', 'register'], 'Moderate'),
            ('both', ['cascade', 'long_context'], 'Strong'),
            ('duplicate', ['cascade'], 'Strong'),
            ('invented', ['long_context'], 'Strong')
          ) as families (claim_id, tracks, rating)
      - input: ref('claim_judgements')
        format: sql
        rows: |
          select unnest(['rejected', 'register']) as claim_id, true as is_rejected_by_all,
            '' as rejection_notes, '' as objections
    expect:
      format: csv
      rows: |
        claim_id,detection,is_counted
        weak,Local (no LLM),false
        rejected,Local (rejected by a judge),true
        register,Pipeline,true
        both,Pipeline+Gemini,true
        duplicate,Pipeline,false
        invented,Gemini,false
