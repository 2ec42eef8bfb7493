seeds:
  - name: stop_words
    description: Function words. They count inside a phrase, but never alone.
    columns:
      - name: lemma
        description: The word, as its lemma.

  - name: archaic_forms
    description: Old and irregular forms that the dictionary lacks or mistakes. Model-written.
    columns:
      - name: form
        description: The form in lower case. A space says where to cut it, as in `can not`.
      - name: lemma
        description: Its lemma, or one for each part.
