models:
  - name: probe_answers
    description: >
      One row for each item of the contamination probe and each model that it was put to, as
      the store keeps it. Empty until `allude probe` has run; a build sends nothing.
    columns:
      - &round {name: probe_round, description: "The round, from 1. Each has its own items."}
      - &item
        name: item
        description: "A1, A2... are attested; B, unattested; C, synthetic; D, null."
      - &kind {name: kind, description: "attested, unattested, synthetic or null."}
      - {name: origin, description: "The work, the file or the model that the passage comes from."}
      - &passage {name: passage, description: What the model was shown.}
      - {name: source_id, description: The source that the item echoes.}
      - &expected {name: expected_ref, description: The verses that it echoes. Null for a null item.}
      - {name: expected_verses, description: "Those verses, as numbers."}
      - &model {name: model, description: The model that was asked.}
      - {name: call_outcome, description: "answered, or why the call brought no usable reply."}
      - name: echoes
        description: >
          What the model named: title, place, explanation, whether it hedged, and the chapters
          of the Bible (BBCCC) that title and place come to.

  - name: probe_results
    description: One row for each item of the probe and each model, with its outcome.
    columns:
      - *round
      - *item
      - *kind
      - *expected
      - *model
      - name: outcome
        description: >
          hit, hedged or miss; for a null item, correct null, false positive or hedged false
          positive; no reply if the call failed or was not sent.
      - {name: points, description: "1 for a hit, 0.5 if hedged, 0 for a miss; otherwise null."}
      - {name: named, description: Every source that the model named. A hedged one ends in "?".}
      - *passage

  - name: probe_summary
    description: >
      One row for each round of the probe and each model. An item with no reply counts in
      unanswered_items alone.
    columns:
      - *round
      - *model
      - {name: attested_points, description: Hits on attested items; a hedged one is a half.}
      - {name: attested_items, description: Attested items answered.}
      - {name: unattested_points, description: The same points on unattested items.}
      - {name: unattested_items, description: Unattested items answered.}
      - {name: synthetic_points, description: The same points on synthetic items.}
      - {name: synthetic_items, description: Synthetic items answered.}
      - {name: false_positives, description: Null items in which it claimed a definite echo.}
      - {name: hedged_false_positives, description: Null items with only uncertain claims.}
      - {name: null_items, description: Null items answered.}
      - {name: unanswered_items, description: Items whose call failed or was not sent.}
