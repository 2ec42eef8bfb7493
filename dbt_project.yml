name: allude
config-version: 2
profile: allude
test-paths: [tests/data]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false

# Every setting and its default. A study changes them in its study.yml, or with
# `allude run --set KEY=VALUE`. SQL reads them from the one row of stg_settings.
vars:
  # What is searched, and how
  source: [kjv]  # Bibles by name, or the paths of your own texts
  method: ranked  # ranked | paper
  embedder: local  # local | voyage | none
  encoding: auto  # of plain-text books, e.g. windows-1252

  # Ranked retrieval
  candidates_per_1000_words: 40.0  # the length of each work's list of candidates
  shortlist_per_1000_words: 200.0  # pairs that are aligned and scored
  embedded_per_1000_words: 25.0  # the best of them, which the embedder also compares
  strong_score: 0.95  # the least score of a Strong finding
  moderate_score: 0.6
  weak_score: 0.2

  # The paper's retrieval (method: paper)
  paper_rare_idf: 4.0  # a term of the source is rare above this
  paper_work_word_idf: 1.5  # the floors on the novel's side
  paper_work_phrase_idf: 0.0
  paper_phrase_min_words: 2
  paper_phrase_max_words: 4
  paper_snippet_words: 4  # on each side of a term
  paper_least_letters: 3  # an uncommon word that is shorter is taken for OCR noise
  paper_name_share: 0.9  # a word capitalised in more of its uses than this is a name
  paper_foreign_share: 0.25  # a clause with this share of foreign words is foreign throughout
  paper_same_type_cosine: null  # null takes the embedder's own threshold
  paper_cross_type_cosine: null
  paper_context_cosine: null
  # A candidate's log-odds are these points, each times its evidence, less the handicap
  paper_points_closeness: 6.5
  paper_points_rarity: 1.0
  paper_points_terms: 2.0
  paper_points_density: 0.5
  paper_points_handicap: 5.5
  chunk_words: 1000

  # Density windows: width and step in characters, and the least distinct matches
  density_narrow_chars: 500
  density_narrow_step: 125
  density_narrow_matches: 2
  density_medium_chars: 2000
  density_medium_step: 500
  density_medium_matches: 4
  density_large_chars: 5000
  density_large_step: 1250
  density_large_matches: 6
  density_scale_boost: 0.25  # for each further scale that sees a cluster
  density_quality_floor: 0.5
  densest_passages_per_work: 20

  # LLM judges. A key in the environment starts nothing: only these settings do.
  judges: []  # any of cascade, register, long_context
  budget_usd: null  # the most that the study may spend, over all its runs
  judged_per_1000_words: 25.0  # candidates shown to the cascade
  verses_per_passage: 3
  full_scan_works: []  # screen every chunk pair of these works, with no retrieval
  local_server_url: http://127.0.0.1:11434/v1  # serves the models named local/...
  local_context_tokens: 8192
  request_timeout_seconds: 300.0
  retries_per_call: 4
  runs_per_failed_call: 3  # how many runs try a failed item

  # Each stage takes PROVIDER/MODEL, or a list of them to measure their agreement.
  # The providers are anthropic, openai, google and local.
  judge_model: []  # if given, takes the place of the six models below
  screen_model: [anthropic/claude-haiku-4-5-20251001]
  screen_max_tokens: 1024
  screen_workers: 10
  analysis_model: [openai/gpt-5.4]
  analysis_max_tokens: 2048
  analysis_workers: 5
  register_model: [anthropic/claude-sonnet-4-6]
  register_max_tokens: 1024
  register_workers: 30
  confirm_model: [anthropic/claude-sonnet-4-6]
  confirm_max_tokens: 512
  confirm_workers: 30
  triage_model: [openai/gpt-5.4]  # deep analysis of what the register reader confirms
  triage_max_tokens: 2048
  triage_workers: 10
  long_context_model: [google/gemini-3.1-pro-preview]
  long_context_max_tokens: 32768
  long_context_workers: 1

  # Voyage embeddings (embedder: voyage)
  voyage_sense_model: voyage-4
  voyage_context_model: voyage-4-large
  voyage_batch_size: 128

  # Verification
  quote_fragment_words: 4
  duplicate_shared_words: 3  # two claims are one with this many distinctive words in common
  duplicate_overlap: 0.3  # ...making up this share of the shorter

  # Literature search
  literature: none  # none | search (list papers) | compile (an LLM also weighs them)
  literature_results: 10  # papers kept for each finding
  literature_pause_seconds: 1.0  # between requests to Semantic Scholar
  literature_model: [openai/gpt-5.4]
  literature_max_tokens: 12000
  literature_workers: 1

  # The contamination probe (allude probe)
  probe_model:
    - google/gemini-3.1-pro-preview
    - openai/gpt-5.4
    - anthropic/claude-sonnet-4-6
  probe_max_tokens: 4096
  probe_workers: 5
  probe_writer_model: [anthropic/claude-haiku-4-5-20251001]
  probe_writer_max_tokens: 2048
  probe_writer_workers: 1
  probe_items_per_kind: 4

  # Reports and statistics
  group_by: period  # the column of works.csv that types_by_period groups on
  statistics: false  # needs the statistics extra
  covariates: []  # columns of works.csv to regress on
  sensitivity_strata: []  # columns of works.csv by which recall may differ
  statistics_draws: 1000
  statistics_seed: 1
  cost_of_review: 1.0  # in any one unit, such as minutes
  cost_of_lookup: 10.0
  cost_of_full_scan: 300.0
  cost_of_research: 600.0

  # Libraries
  batch_words: 1500000  # `allude run` commits its work after about this many words
  memory_limit_gb: 3.0  # past this, DuckDB spills to disk

models:
  allude:
    +materialized: table
    # The materializations below are explained in macros/materializations.
    # A Python model must name its own: dbt does not give it that of its folder.
    text:
      +materialized: per_batch
      source:
        +materialized: cached
    retrieval:
      +materialized: per_batch
      source:
        +materialized: cached
      ranked:
        +meta:
          only_if: method = 'ranked'
      paper:
        +meta:
          only_if: method = 'paper'
    marts:
      study:
        +materialized: view  # staging has these rows already; the snapshot gets tables

on-run-end: "{{ publish_marts(results) }}"
