models:
  - name: source_terms
    description: >
      The index: one row for each verse and each word, phrase, pair of words, or name with a word
      of its story, that could point to it. The weight is the term's surprise in ordinary prose,
      less what the other verses that hold it take.
  - name: story_cues
    description: One row for each cue of the seeds episodes and bible_names, in each Bible searched.
  - name: verse_words
    description: One row for each word of each verse, with its surprise after the 1 to 3 words before it.
  - name: verse_priors
    description: One row for each verse, with how likely it is to be echoed before any word is compared.
  - name: verse_parallels
    description: >
      One row, each way, for each two verses that say much the same in the same words, as the
      Gospels, or Kings and Chronicles, often do.
