"""Vectors for passages and verses, from the embedder that a study's settings name."""

from python_udfs.embedders.texts import embed_texts, vector_table

__all__ = ["embed_texts", "vector_table"]
