models:
  - name: recall_overall
    description: >
      One row, with recall over the whole reference table.
    columns:
      - &attested
        name: attested
        description: References that are textual and not signposted.
      - &found
        name: found
        description: How many of them were found.
      - &missed
        name: missed
        description: How many were not.
      - &recall
        name: recall
        description: found / attested, from 0 to 1. Null if none is attested.
      - &recall_low
        name: recall_low
        description: The lower end of the 95% Wilson interval of recall.
      - &recall_high
        name: recall_high
        description: Its upper end.
      - &fitted
        name: fitted
        description: >
          How many of the attested the score's weights were fitted on. Recall on those is not
          held out.
      - &all_attested
        name: all_attested
        description: All counted references, the signposted and the non-textual too.
      - &all_found
        name: all_found
        description: How many of those were found.
      - &all_recall
        name: all_recall
        description: all_found / all_attested.
      - &problem_rows
        name: problem_rows
        description: Rows left out, and listed in reference_problems.

  - name: recall_by_work
    description: >
      One row for each work that the reference table names.
    columns:
      - &work_id
        name: work_id
        description: The work.
      - *attested
      - *found
      - *missed
      - *recall
      - *recall_low
      - *recall_high
      - *fitted
      - *all_attested
      - *all_found
      - *all_recall
      - *problem_rows

  - name: recall_by_type
    description: >
      One row for each connection type in the reference table.
    columns:
      - name: connection_type
        description: The type that the table gives. 'unclassified' if it gives none.
      - *attested
      - *found
      - *missed
      - *recall
      - *recall_low
      - *recall_high
      - *fitted
      - *all_attested
      - *all_found
      - *all_recall

  - name: recall_by_list_length
    description: >
      One row for each length of the list of candidates. Here a reference is found if a
      candidate within that length has its passage and a cited or parallel verse, whatever its
      rating. A candidate is a clause and a verse, or under the paper's method a pair of chunks.
    columns:
      - name: candidates_per_1000_words
        description: The length of each work's list.
      - *attested
      - *found
      - *missed
      - *recall
      - *recall_low
      - *recall_high
      - *fitted
      - *all_attested
      - *all_found
      - *all_recall

  - name: miss_audit
    description: >
      One row for each counted reference that was missed, with the furthest point that its
      passage and verse reached.
    columns:
      - name: reference_id
        description: The row of the reference table. It survives sorting the table.
      - name: row_number
        description: The row's number in its file, as a spreadsheet shows it.
      - *work_id
      - &char_start
        name: char_start
        description: Where the passage starts.
      - name: char_end
        description: Where it ends, excluded.
      - name: passage
        description: That slice of the work.
      - name: verse_ref
        description: The verses that it cites.
      - name: connection_type
        description: The type that the table gives.
      - name: counts_for_recall
        description: Whether it is textual and not signposted.
      - name: cause
        description: >
          never retrieved, wrong verse, below the cut, rejected by a judge, failed call, over
          budget or failed verification.
      - name: best_rank
        description: >
          The rank in its work of the best candidate with this passage and a cited or parallel
          verse.
      - name: best_rank_any_verse
        description: The rank of the best candidate with this passage and any verse.
      - name: best_rank_per_1000_words
        description: The length of list at which it would be reached.
      - name: explanation
        description: The cause as a sentence.

  - name: counted_connections
    description: >
      One row for each connection that the paper's tables count, which is a counted reference or
      a counted finding that none attests. An attested connection takes its type and flags from
      the table, however many findings match it.
    columns:
      - name: connection_id
        description: The reference_id, or else the finding_id.
      - name: finding_id
        description: The finding. Null if it was missed.
      - *work_id
      - *char_start
      - &source_id
        name: source_id
        description: The text alluded to.
      - name: books
        description: The books that it cites, each with its number and testament.
      - &connection_type
        name: connection_type
        description: >
          The reference's type, or an unattested finding's own. 'unclassified' if it has none.
      - name: is_textual
        description: Whether the link lies in the wording.
      - name: is_signposted
        description: Whether the work names its source.
      - name: attestation
        description: Attested, Unattested or Not checked.
      - name: is_found
        description: Whether it was detected.
      - name: is_fitted
        description: Whether the score's weights were fitted on it.

  - name: catalogue_funnel
    description: >
      Four rows. All connections, the textual ones, and those parted into signposted references
      and allusions.
    columns:
      - name: stage_number
        description: From 1 to 4.
      - name: stage
        description: connections, textual, signposted references or allusions.
      - &total
        name: total
        description: >
          The paper's Tot. It equals attested + unattested + not_checked, and found + missed.
      - &catalogue_funnel_attested
        name: attested
        description: Att., connections that the reference table holds, found or missed.
      - &unattested
        name: unattested
        description: Un., findings that it does not hold.
      - &not_checked
        name: not_checked
        description: Findings of a study that has no reference table.
      - &catalogue_funnel_found
        name: found
        description: Fnd., connections that were detected, attested or not.
      - &catalogue_funnel_missed
        name: missed
        description: Miss., attested connections that were not detected.
      - &attested_found
        name: attested_found
        description: Attested connections that were detected.
      - &catalogue_funnel_recall
        name: recall
        description: attested_found / attested, from 0 to 1.
      - *recall_low
      - *recall_high
      - *fitted

  - name: catalogue_by_type
    description: >
      The paper's table by connection type, one row for each. It counts textual allusions,
      without signposted references.
    columns:
      - *connection_type
      - *total
      - *catalogue_funnel_attested
      - *unattested
      - *not_checked
      - *catalogue_funnel_found
      - *catalogue_funnel_missed
      - *attested_found
      - *catalogue_funnel_recall
      - *recall_low
      - *recall_high
      - *fitted

  - name: catalogue_by_work
    description: >
      The paper's table by novel, one row for each work. As there, it counts textual connections
      with signposted references among them, so its recall can differ from recall_by_work.
    columns:
      - *work_id
      - name: title
        description: Its title.
      - name: year
        description: Its year, from works.csv.
      - *total
      - *catalogue_funnel_attested
      - *unattested
      - *not_checked
      - *catalogue_funnel_found
      - *catalogue_funnel_missed
      - *attested_found
      - *catalogue_funnel_recall
      - *recall_low
      - *recall_high
      - *fitted
      - name: signposted
        description: How many of the total are signposted references.
      - name: found_per_10000_words
        description: found, for the work's length.

  - name: types_by_period
    description: >
      One row for each period and connection type, over textual connections.
    columns:
      - name: group_by
        description: >
          The column of works.csv that the setting group_by names, or work, author, year or
          decade.
      - name: period
        description: That column's value. 'not given' for works without one.
      - *connection_type
      - name: total
        description: Connections, found or missed.
      - &types_by_period_found
        name: found
        description: How many of the total were detected.
      - name: share
        description: The type's share of the period's total.
      - name: per_10000_words
        description: total, for the length of the period's works.
      - name: works
        description: How many works the period has.

  - name: shares_by_book
    description: >
      One row for each book of a source that is alluded to.
    columns:
      - *source_id
      - name: book_number
        description: The book's place in the source.
      - name: book
        description: The book.
      - name: testament
        description: Its testament. Null outside a Bible.
      - name: section
        description: Its part of the Bible, from the seed bible_books.
      - &shares_by_book_total
        name: total
        description: >
          Connections that cite it, textual or not. One that cites several books counts once for
          each.
      - *types_by_period_found
      - &share
        name: share
        description: Its share of the source's total.

  - name: shares_by_testament
    description: >
      One row for each testament of each Bible that is alluded to.
    columns:
      - *source_id
      - name: testament
        description: The testament.
      - *shares_by_book_total
      - *types_by_period_found
      - *share

  - name: track_overlap
    description: >
      One row for each set of detectors that share counted findings.
    columns:
      - name: tracks
        description: The detectors that claimed these findings, and no others.
      - name: detection
        description: The paper's name for that set.
      - name: findings
        description: How many findings.
      - name: attested
        description: How many of them the reference table attests.
      - name: share
        description: Their share of all counted findings.
