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

  - name: reference_matches
    description: >
      One row for each row of the reference table, with where it stands and whether it was
      found.
    columns:
      - name: reference_id
        description: The row of the reference table. It survives sorting the table.
        data_tests: [unique]
      - &table_name
        name: table_name
        description: The file that holds the row.
      - &row_number
        name: row_number
        description: The row's number in its file, as a spreadsheet shows it.
      - &work
        name: work
        description: The work as the row names it.
      - *work_id
      - *char_start
      - *char_end
      - *passage
      - &verses
        name: verses
        description: The verses as the row writes them.
      - name: source_id
        description: The text that its verses were read in.
      - name: source_ids
        description: >
          The texts in which a finding may match it. A row that names no source holds for every
          Bible.
      - name: verse_ref
        description: All its verses, in standard form.
      - name: verse_start
        description: The first verse of its first range.
      - name: verse_end
        description: The last verse of its first range.
      - name: verse_ids
        description: Every verse that it cites.
      - name: books
        description: The books that it cites, each with its number and testament.
      - name: connection_type
        description: The row's type, in lower case.
      - name: is_textual
        description: True unless the row says otherwise.
      - name: is_signposted
        description: False unless the row says otherwise.
      - name: citation
        description: Who noted the allusion.
      - name: origin
        description: >
          'allude' if the tool found it and a person accepted it, 'reviewer' if a person added
          it.
      - name: reference_key
        description: A hash of its folded words and its verses, the same in any study.
      - &problem_kind
        name: problem_kind
        description: >
          unknown work, passage not found, ambiguous, no such verse, unknown source, incomplete
          or bad value.
      - &problem
        name: problem
        description: Everything that keeps the row from being used. Null if it can be.
      - name: parallel_verse_ids
        description: The parallels of its verses.
      - name: is_fitted
        description: Whether the score's weights were fitted on this row.
      - name: attests
        description: >
          Whether it can attest a finding, having no problem and an origin other than 'allude'.
      - name: is_counted
        description: Whether it attests, and no earlier row has the same span and verses.
      - name: counts_for_recall
        description: Whether it is counted, textual and not signposted.
      - name: is_found
        description: >
          Whether a verified Strong or Moderate finding overlaps it and names one of its verses,
          as its own, an alternative or a parallel. Null if the row has a problem.
      - name: finding_id
        description: The best such finding.
      - name: finding_ids
        description: Every verified finding that matches it, Weak ones too.
      - name: best_rank
        description: >
          The rank in its work of the best candidate with this passage and a cited or parallel
          verse.
      - name: best_rank_any_verse
        description: The rank of the best candidate with this passage and any verse.

  - name: reference_ranks
    description: One row for each row of the reference table, with its best candidates' ranks.

  - name: missed_entries
    description: One row for each missed reference, in the catalogue's columns.

  - name: reference_problems
    description: >
      One row for each row of the reference table that cannot be used. None of them counts as
      missed.
    columns:
      - *table_name
      - *row_number
      - *work
      - name: passage
        description: The passage that the row quotes.
      - *verses
      - *problem_kind
      - *problem
