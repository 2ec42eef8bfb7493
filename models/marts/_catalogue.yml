models:
  - name: findings
    description: >
      One row for each allusion detected, with duplicates merged. A claim that failed
      verification stays here with its reason, and is never counted.
    columns:
      - name: finding_id
        description: >
          Made from the work, the verse, the folded words and which occurrence of them this is,
          so it survives rebuilds and edits elsewhere in the book.
        data_tests: [unique]
      - &work_id
        name: work_id
        description: The work.
      - &chapter
        name: chapter
        description: The chapter's title, or its number as text.
      - &chapter_number
        name: chapter_number
        description: The chapter's place in the work, from 1.
      - &char_start
        name: char_start
        description: >
          Where the passage starts, in code points from 0. Null if it is not in the work.
      - &char_end
        name: char_end
        description: Where the passage ends, excluded.
      - &passage
        name: passage
        description: Exactly that slice of the work, or the words that were sought in vain.
      - &source_id
        name: source_id
        description: The text alluded to.
      - &verse_start
        name: verse_start
        description: >
          The first verse, as BBCCCVVV in a Bible or a passage's number in another text.
      - &verse_end
        name: verse_end
        description: The last verse, included.
      - &verse_ref
        name: verse_ref
        description: >
          The verses as a reader cites them. If they do not exist, as they were claimed.
      - &verse_text
        name: verse_text
        description: The real text of the verses, joined with spaces. Never a model's quotation.
      - &book
        name: book
        description: The book of the first verse.
      - &book_number
        name: book_number
        description: That book's place in the source.
      - &testament
        name: testament
        description: That book's testament. Null outside a Bible.
      - &shared_words
        name: shared_words
        description: >
          The passage's words whose lemma is in the verses, in order. Function words are listed
          only inside a shared run.
      - &passage_marks
        name: passage_marks
        description: Where those words stand, relative to passage.
      - &verse_marks
        name: verse_marks
        description: Where those words stand, relative to verse_text.
      - &alternative_verses
        name: alternative_verses
        description: Parallel and other likely verses, and those named by duplicates.
      - &alternative_refs
        name: alternative_refs
        description: The same verses as a reader cites them.
      - &score
        name: score
        description: >
          From 0 to 1, the highest of any claim merged. A judge's comes from its rating.
      - &rating
        name: rating
        description: Strong, Moderate or Weak, the highest of any claim merged.
      - &connection_type
        name: connection_type
        description: Such as verbal echo or inverted allusion. Null where no rule can tell.
      - &allusion_type
        name: allusion_type
        description: "'reference' if the work signposts its source, otherwise 'allusion'."
      - &is_textual
        name: is_textual
        description: Whether the link lies in the wording, and not only in story or theme.
      - &tracks
        name: tracks
        description: >
          The detectors that claimed it, of local, cascade, register and long_context. One
          that rated it Weak is listed only if all did.
      - &judge_models
        name: judge_models
        description: The LLMs among them.
      - &is_rejected_by_judge
        name: is_rejected_by_judge
        description: >
          Whether only the local score claims it and every judge who saw it rejected it.
      - &detection
        name: detection
        description: >
          Local (no LLM), Local (rejected by a judge), Pipeline (the cascade or the register
          scan), Gemini (the long-context track, whichever model read) or Pipeline+Gemini. In
          the catalogue also Missed.
      - &judge_notes
        name: judge_notes
        description: The judge's analysis, or the reasons for a rejection.
      - &objections
        name: objections
        description: What the long-context track's critical review held against it.
      - &claimed_quote
        name: claimed_quote
        description: The words that the detector quoted from the source, which were checked.
      - &is_verified
        name: is_verified
        description: >
          Whether the passage stands in the work, and the verses exist and hold what is quoted.
      - &verification_problem
        name: verification_problem
        description: Why it is not verified.
      - &is_counted
        name: is_counted
        description: >
          Whether reports count it as a finding, being verified and Strong or Moderate.
      - &attestation
        name: attestation
        description: >
          Attested if a row of the reference table has the passage and a verse, otherwise
          Unattested. Not checked if there is no table, or the finding is not verified.
      - &citations
        name: citations
        description: The citations of the rows that attest it.

  - name: finding_evidence
    description: >
      One row for each piece of evidence behind a finding, from each track that claimed it.
    columns:
      - name: finding_id
        description: The finding.
      - name: track
        description: local for a part of the score, or the judges' track for a step of its reading.
      - name: evidence
        description: The name of the evidence.
      - name: description
        description: What it measures.
      - name: value
        description: How much of it there is.
      - name: points
        description: >
          What it adds to the score, in log-odds. Null where the score is not a sum.

  - name: catalogue
    description: >
      The paper's full list, one row for each entry. It holds the findings, the claims merged
      into them, and the references that were missed.
    columns:
      - name: entry_id
        description: The finding_id of a Found row, the reference_id of a Missed row.
        data_tests: [unique]
      - name: status
        description: Found, Duplicate or Missed.
      - name: finding_id
        description: The finding. Null on Duplicate and Missed rows.
      - *work_id
      - *chapter
      - *chapter_number
      - *char_start
      - *char_end
      - *passage
      - *source_id
      - *verse_start
      - *verse_end
      - *verse_ref
      - *verse_text
      - *book
      - *book_number
      - *testament
      - *shared_words
      - *passage_marks
      - *verse_marks
      - *alternative_verses
      - *alternative_refs
      - *score
      - *rating
      - *connection_type
      - *allusion_type
      - *is_textual
      - *tracks
      - *judge_models
      - *is_rejected_by_judge
      - *detection
      - *judge_notes
      - *objections
      - *claimed_quote
      - *is_verified
      - *verification_problem
      - *is_counted
      - *attestation
      - *citations
      - name: notes
        description: The detector's notes, or why a reference was missed.
      - name: source_char_start
        description: Where the verses start in the source, taken as one text with a space between verses.
      - name: source_char_end
        description: Where they end, excluded.
      - name: duplicate_reason
        description: >
          'same passage', or 'another classification' if it gives the finding a different type.
      - name: duplicate_of
        description: The finding that a Duplicate was merged into.
      - name: work_chunk
        description: The chunk of about chunk_words words that the passage starts in, from 1.
      - name: source_chunk
        description: The chunk of the source that the verses start in, from 1.
