"""Calls to outside services: stored for good, retried, and kept within the budget."""
