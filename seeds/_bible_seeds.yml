version: 2

seeds:
  - name: episodes
    description: >
      Stories, scenes and sayings of the Bible, each with the cues by which prose calls it up
      without quoting it. Model-written from the Bible, book by book.
    config:
      column_types:
        episode: varchar
        first_verse: integer
        last_verse: integer
        key_verse: integer
        cues: varchar
    columns:
      - name: episode
        description: The episode's customary name.
      - name: first_verse
        description: Its first verse, as book, chapter and verse (BBCCCVVV).
      - name: last_verse
        description: Its last verse, included.
      - name: key_verse
        description: The verse to cite for the episode as a whole.
      - name: cues
        description: >
          Cues separated by `|`. A cue is a phrase, matched by its lemmas, or terms joined by
          ` + `, which must occur near each other.
