seeds:
  - name: prices
    description: >
      One row per model: US dollars per million tokens, as listed in August 2026 by
      pydantic/genai-prices. A remote model with no row here is refused.
    config:
      column_types:
        model: varchar
        input_usd: double
        cached_input_usd: double
        output_usd: double
        long_prompt_tokens: integer
        long_input_usd: double
        long_output_usd: double
        context_tokens: integer
    columns:
      - name: model
        description: PROVIDER/MODEL, as the settings name it.
      - name: input_usd
        description: Per million tokens of prompt.
      - name: cached_input_usd
        description: Per million tokens that the provider had cached. Blank means input_usd.
      - name: output_usd
        description: Per million tokens of reply, thinking included.
      - name: long_prompt_tokens
        description: A call with a longer prompt is charged at the long rates.
      - name: long_input_usd
        description: The long rate for the prompt.
      - name: long_output_usd
        description: The long rate for the reply.
      - name: context_tokens
        description: The model's window, prompt and reply together. Blank means 128,000.
