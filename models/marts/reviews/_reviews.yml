version: 2

models:
  - name: reviews
    description: >
      One row for each person's standing verdict on a finding, and each allusion that a person
      added. A verdict follows its words when a rebuild moves or renames the finding.
    columns:
      - name: review_id
        description: The review. It stays the same when its reviewer changes their mind.
      - name: finding_id
        description: The finding that it now matches. Null if there is none.
      - name: work_id
        description: The work.
      - name: verdict
        description: accept, reject or unsure; added for an allusion that the reviewer found.
      - name: reviewer
        description: Who gave it.
      - name: reviewed_at
        description: When it was last changed, in UTC.
      - name: note
        description: The reviewer's note.
      - name: event_id
        description: Its place in the order in which the study's reviews were saved.
      - name: is_current
        description: False if someone has since given another verdict on the same finding.
      - name: is_orphaned
        description: Whether its finding, passage or work is gone. It is kept, and not counted.
      - name: orphan_reason
        description: Which of those is gone.
      - name: origin
        description: "'allude' if the tool found the allusion, 'reviewer' if only a person did."
      - name: rating
        description: The present rating of its finding.
      - name: char_start
        description: Where the reviewed words now start in the work. Null if they are gone.
      - name: char_end
        description: Where they end, excluded.
      - name: passage
        description: The words that were reviewed.
      - name: source_id
        description: The text alluded to, after any correction.
      - name: verse_start
        description: The first verse, after any correction.
      - name: verse_end
        description: The last verse, after any correction.
      - name: verse_ref
        description: Those verses as a reader cites them.
      - name: connection_type
        description: The type, after any correction.
      - name: corrected_verse_ref
        description: The verses that the reviewer named in place of the finding's.
      - name: corrected_connection_type
        description: The type that the reviewer named in place of the finding's.

  - name: precision_by_rating
    description: >
      One row for each rating, with the share of its reviewed findings that people accepted.
      Each verified finding counts once, by its latest verdict.
    columns:
      - name: rating
        description: Strong, Moderate or Weak.
      - name: findings
        description: Verified findings with this rating.
      - name: reviewed
        description: Those with a verdict.
      - name: accepted
        description: Those accepted.
      - name: rejected
        description: Those rejected.
      - name: unsure
        description: Those left unsure, which count neither way.
      - name: verse_corrected
        description: Those of the accepted whose verse the reviewer corrected.
      - name: precision
        description: Accepted over accepted and rejected, from 0 to 1. Null with neither.
      - name: precision_low
        description: >
          The low end of its 95% Wilson interval, which holds for the whole rating only if
          findings were reviewed in random order.
      - name: precision_high
        description: The high end of that interval.

unit_tests:
  - name: a_verdict_follows_its_words_and_verse
    model: reviews
    given:
      - input: ref('findings')
        format: sql
        rows: |
          select *, 'w' as work_id, 'kjv' as source_id, 'Strong' as rating, verse_start as verse_end
          from (values ('wider', 5, 30, 1, [2]), ('reused', 90, 99, 7, []))
              as t (finding_id, char_start, char_end, verse_start, alternative_verses)
      - input: ref('stg_reviews')
        rows:
          - &review
            review_id: span changed
            event_id: 1
            verdict: reject
            reviewed_finding_id: old
            work_id: w
            is_work_present: true
            is_passage_lost: false
            char_start: 10
            char_end: 20
            source_id: kjv
            verse_start: 1
            verse_end: 1
          - {<<: *review, review_id: parallel accepted, event_id: 2, verdict: accept,
             verse_start: 2, verse_end: 2}
          - {<<: *review, review_id: parallel rejected, event_id: 3, verse_start: 2, verse_end: 2}
          - {<<: *review, review_id: id reused, event_id: 4, reviewed_finding_id: reused,
             char_start: 50, char_end: 60}
          - {<<: *review, review_id: added, event_id: 5, verdict: added, char_start: 70,
             char_end: 80}
    expect:
      rows:
        - {review_id: span changed, finding_id: wider, is_current: false, is_orphaned: false}
        - {review_id: parallel accepted, finding_id: wider, is_current: true, is_orphaned: false}
        - {review_id: parallel rejected, finding_id: null, is_current: true, is_orphaned: true}
        - {review_id: id reused, finding_id: null, is_current: true, is_orphaned: true}
        - {review_id: added, finding_id: null, is_current: true, is_orphaned: false}

  - name: precision_counts_each_finding_once_and_leaves_out_the_unsure
    model: precision_by_rating
    given:
      - input: ref('findings')
        rows:
          - {finding_id: a, rating: Strong, is_verified: true}
          - {finding_id: b, rating: Strong, is_verified: true}
          - {finding_id: c, rating: Strong, is_verified: true}
          - {finding_id: d, rating: Weak, is_verified: false}
      - input: ref('reviews')
        rows:
          - {finding_id: a, verdict: reject, is_current: false}
          - {finding_id: a, verdict: accept, is_current: true}
          - {finding_id: a, verdict: added, is_current: true}
          - {finding_id: b, verdict: reject, is_current: true}
          - {finding_id: c, verdict: unsure, is_current: true}
          - {finding_id: d, verdict: accept, is_current: true}
    expect:
      rows:
        - {rating: Strong, findings: 3, reviewed: 3, accepted: 1, precision: 0.5}
        - {rating: Moderate, findings: 0, reviewed: 0, accepted: 0, precision: null}
        - {rating: Weak, findings: 0, reviewed: 0, accepted: 0, precision: null}
