"""Recall, ablations, a peer and speed, measured on the research data beside the checkout."""
