"""Vectors for passages and verses, from the embedder that a study's settings name."""

from python_udfs.embedders.texts import vector_table

__all__ = ["vector_table"]
