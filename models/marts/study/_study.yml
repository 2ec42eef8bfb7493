models:
  - name: works
    description: One row for each work that was searched.
    columns:
      - &work_id
        name: work_id
        description: The work's name, which is its file's name without the extension.
      - name: title
        description: From works.csv, or else from the book, or else the work's name.
      - name: author
        description: From works.csv, or else from the book.
      - name: year
        description: From works.csv.
      - name: word_count
        description: The number of runs of letters in the text.
      - name: char_count
        description: The length of the text, in code points.
      - &file_name
        name: file_name
        description: The file under the study's books/ folder.
      - name: text_hash
        description: The SHA-256 of the text, as UTF-8.
      - name: attributes
        description: The further columns of works.csv, as in attributes['genre'].

  - name: work_texts
    description: One row for each work, with its whole text.
    columns:
      - *work_id
      - name: text
        description: What `allude read` prints. Every offset counts into it, from 0.

  - name: chapters
    description: One row for each chapter of each work.
    columns:
      - *work_id
      - name: chapter_number
        description: Its place in the work, from 1, whatever number its heading gives.
      - name: chapter
        description: Its heading.
      - name: char_start
        description: Where it starts in the work's text.
      - name: char_end
        description: Where it ends, excluded.

  - name: skipped_books
    description: One row for each book in the study that could not be read.
    columns:
      - *work_id
      - *file_name
      - name: problem
        description: Why it could not be read.

  - name: sources
    description: One row for each source that was searched, such as the King James Bible.
    columns:
      - &source_id
        name: source_id
        description: The source's short name, such as kjv.
      - name: title
        description: Its full name.
      - name: is_bible
        description: Whether its verses are numbered by book, chapter and verse, as BBCCCVVV.
      - name: source_number
        description: Its place in the `source` setting, from 0.
      - name: fingerprint
        description: Changes when its text does.

  - name: verses
    description: One row for each verse of each source, or each line or passage of another text.
    columns:
      - *source_id
      - name: verse_id
        description: Orders the source. BBCCCVVV in a Bible; otherwise the passage's number.
      - name: book_number
        description: The book's place in its source.
      - name: book
        description: The book's name.
      - name: testament
        description: The part of a Bible that holds the book; null in another text.
      - name: chapter
        description: The chapter's number.
      - name: verse
        description: The verse's number.
      - name: verse_ref
        description: How it is cited, as in Genesis 1:1.
      - name: verse_text
        description: Its words.

  - name: candidates
    description: >
      One row for each pairing of a passage and verses that retrieval kept, best first. Most are
      chance. Those that the score supports become findings, and the cascade judges the top ones.
    columns:
      - *work_id
      - name: candidate_rank
        description: Its place in the work's list, from 1.
      - name: char_start
        description: Where the passage starts in the work's text.
      - name: char_end
        description: Where it ends, excluded.
      - name: passage
        description: Exactly that slice of the text.
      - *source_id
      - name: verse_start
        description: The first verse, as verses.verse_id.
      - name: verse_end
        description: The last verse, included.
      - name: verse_ref
        description: How the verses are cited.
      - name: score
        description: Higher is better. Scores of different methods cannot be compared.
      - name: method
        description: ranked or paper.

  - name: provenance
    description: >
      One row for each thing that the findings were made from: settings, models, versions, and
      the hashes of texts and sources.
    columns:
      - name: kind
        description: setting, model, version, source, text or fingerprint.
      - name: name
        description: The setting, package, source or work.
      - name: value
        description: Its value, version or hash, as text.
