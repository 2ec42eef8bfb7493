allude:
  target: study
  outputs:
    study:
      type: duckdb
      path: "{{ env_var('ALLUDE_STUDY', 'examples/sample') }}/warehouse.duckdb"
      threads: 1  # DuckDB already spreads each query over every core
      keep_open: true  # or every model pays for a checkpoint; `allude run` closes it at the end
      plugins:
        - module: python_udfs.dbt_plugin
