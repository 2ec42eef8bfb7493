"""What the dbt Python models call: readers, lemmas, embedders and providers."""
