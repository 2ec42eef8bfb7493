models:
  - name: paid_calls
    description: One row per attempt to call an outside service, over all the study's runs.
    columns:
      - &reply_key
        name: reply_key
        description: The hash of the model, prompt and parameters, under which a reply is stored.
      - {name: run_id, description: The same for the calls of one step of one run.}
      - {name: created_at, description: "When the call was sent, in UTC."}
      - &stage
        name: stage
        description: >
          screen, analysis, register, confirm, triage, long_context or critique for the judges.
          The critique is paid for as long_context. Embeddings, the literature and the probe
          have stages of their own.
      - &model {name: model, description: "PROVIDER/MODEL, as the settings name it."}
      - &paying_work
        name: work_id
        description: The work that the call was about. Null for embeddings, which works share.
      - name: outcome
        description: >
          answered, a failure as in failed_calls, denied (a wrong key or model), not_sent, or
          reserved if the run ended before the reply came.
      - &detail {name: detail, description: "What the service said, or what was wrong."}
      - name: call_id
        description: Counts the study's calls in the order of sending.
        data_tests: [unique]
      - {name: max_tokens, description: The cap on the reply's length.}
      - &input_tokens {name: input_tokens, description: "Of the prompt, as the service counted."}
      - &output_tokens {name: output_tokens, description: "Of the reply, thinking included."}
      - &cost_usd
        name: cost_usd
        description: Dollars, by the seed of prices as it stood when the call was made.

  - name: spend
    description: >
      One row per stage, model and work, over all the study's runs. The sum of cost_usd is what
      counts against budget_usd.
    columns:
      - *stage
      - *model
      - *paying_work
      - {name: calls, description: "Attempts, retries included."}
      - {name: answered, description: Calls that brought a usable reply.}
      - *input_tokens
      - *output_tokens
      - *cost_usd
      - name: presumed_usd
        description: >
          The part of cost_usd for calls whose bill never came, as after a time-out or a killed
          run. Each is charged at its worst case.

  - name: judgements
    description: >
      One row per passage, stage and model: what each judge said, and what is still undone.
      A model's own words are not checked here. Cite from findings.
    columns:
      - {name: work_id, description: The work that was read.}
      - &char_start {name: char_start, description: Where the passage begins in the work.}
      - &char_end {name: char_end, description: "Where it ends, exclusive."}
      - &opening_words {name: opening_words, description: The passage's first 200 characters.}
      - {name: source_id, description: The source that it was read against.}
      - &verse_refs
        name: verse_refs
        description: The verses set beside it. Null for a register scan or a whole-work pass.
      - {name: track, description: "cascade, register or long_context."}
      - *stage
      - *model
      - name: outcome
        description: accepted, rejected, failed (see failed_calls) or over_budget (never sent).
        data_tests:
          - accepted_values:
              arguments: {values: [accepted, rejected, failed, over_budget]}
      - {name: is_final, description: False if the passage went on to deep analysis.}
      - {name: rating, description: "Strong, Moderate, Weak or None. Null if none was given."}
      - name: notes
        description: The model's reason. For a register scan, each flag with its category.
      - name: unchecked_work_quote
        description: What a screen or a confirmation quoted from the work, as the model wrote it.
      - name: unchecked_source_quote
        description: What it quoted from the source, as the model wrote it.
      - {name: claims, description: How many claims this reading sent to verification.}
      - *reply_key

  - name: failed_calls
    description: >
      One row per item that has no usable reply. None of them is read as a rejection. Later runs
      try again, until `runs` reaches runs_per_failed_call.
    columns:
      - *stage
      - *model
      - *paying_work
      - *char_start
      - *char_end
      - *opening_words
      - *verse_refs
      - name: failure
        description: >
          refused, filtered, recitation, truncated, malformed, bad_request, rate_limited,
          server_error, timed_out, unreachable, too_long (for the model's window) or not_sent
          (the service had failed too many items in a row).
      - *detail
      - *reply_key
      - {name: attempts, description: "Times it was sent, retries included."}
      - {name: runs, description: Runs that have sent it.}
      - *cost_usd

  - name: judge_agreement
    description: One row per stage and pair of models that both ran it.
    columns:
      - *stage
      - {name: model_a, description: The first model in alphabetical order.}
      - {name: model_b, description: The second.}
      - {name: items, description: Passages for which both gave a usable reply.}
      - {name: both_accept, description: Items that both accepted.}
      - {name: only_a_accepts, description: Items that model_a alone accepted.}
      - {name: only_b_accepts, description: Items that model_b alone accepted.}
      - {name: agreement, description: The share of items that both accepted or both rejected.}
      - name: kappa
        description: Cohen's kappa for that. Null if both gave one same verdict throughout.
      - {name: rating_agreement, description: The share of rated items given the same rating.}
      - {name: claims_a, description: Claims of model_a that name a real passage and verse.}
      - {name: claims_b, description: Those of model_b.}
      - name: claim_agreement
        description: >
          The share of all those claims that the other model also made, with an overlapping
          passage and verse. It is the figure to read for the long-context passes.

unit_tests:
  - name: agreement_leaves_out_failures_and_allows_for_chance
    model: judge_agreement
    given:
      - input: ref('judge_readings')
        format: sql
        rows: |
          select
              'w' as work_id, item as char_start, item + 1 as char_end, 'kjv' as source_id,
              [{'verse_start': 1, 'verse_end': 1}] as verse_ranges, 'analysis' as stage, model,
              outcome, if(outcome = 'accepted', 'Strong', 'None') as rating, 'key' as reply_key,
              [
                  {'char_start': item, 'char_end': item + 1, 'verse_start': verse, 'verse_end': verse}
                  for verse in verses
              ] as claims
          from (
              values
              (1, 'a', 'accepted', [1]), (1, 'b', 'accepted', [1, 2]),
              (2, 'a', 'accepted', [1]), (2, 'b', 'rejected', []),
              (3, 'a', 'rejected', []), (3, 'b', 'rejected', []),
              (4, 'a', 'rejected', []), (4, 'b', 'rejected', []),
              (5, 'a', 'rejected', []), (5, 'b', 'failed', [])
          ) as readings (item, model, outcome, verses)
    expect:
      rows:
        - {items: 4, both_accept: 1, only_a_accepts: 1, only_b_accepts: 0, agreement: 0.75,
           kappa: 0.5, claims_a: 2, claims_b: 2, claim_agreement: 0.5}

  - name: spend_counts_a_lost_call_at_its_worst_case
    model: spend
    given:
      - input: ref('paid_calls')
        rows:
          - {stage: screen, model: m, work_id: w, outcome: answered, input_tokens: 9, cost_usd: 1}
          - {stage: screen, model: m, work_id: w, outcome: reserved, input_tokens: 0, cost_usd: 4}
          - {stage: screen, model: m, work_id: w, outcome: not_sent, input_tokens: 0, cost_usd: 0}
    expect:
      rows:
        - {calls: 2, answered: 1, input_tokens: 9, cost_usd: 5, presumed_usd: 4}
