models:
  - name: paper_work_words
    description: The words of the batch's works, with what the paper's filters need to know.
  - name: paper_source_words
    description: The words of the sources, in the shape of paper_work_words.
  - name: paper_words
    description: >
      One row for each word of the batch and of the sources (work_number 0): its IDF, the
      segment between clause punctuation that it lies in, and in filtered_as the filter that
      removes it, if any (noise, foreign or name).
  - name: paper_phrases
    description: One row for each run of words in a segment that reaches its side's IDF floor.
  - name: paper_terms
    description: >
      One row for each use of a word or phrase that has something to be compared with in the
      other text, with its snippet. Terms with one shared_key are compared.
  - name: paper_sense_vectors
    description: One row for each distinct snippet, with its sense vector.
  - name: paper_pairs
    description: >
      One row for each term of a work and term of a source whose sense vectors reach the
      threshold of their direction. A direction names the work's kind of term first.
  - name: paper_context_vectors
    description: One row for each distinct context of a pair, with its vector.
  - name: paper_matches
    description: One row for each pair that also reaches the context threshold.
  - name: paper_echoes
    description: >
      One row for each run of overlapping snippets that match one verse, with the quality of
      the best density window that holds any of them.
  - name: paper_candidates
    description: >
      One row for each echo, scored. Its span is the matched snippets; its context is the
      chunk of the work and the chunk of the source that they lie in.
  - name: paper_claims
    description: The candidates that reach `weak_score`, merged as under the ranked method.
