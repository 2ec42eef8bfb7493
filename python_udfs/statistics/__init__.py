"""A joint Bayesian model of how often works allude, and of how well allude measures that.

Only `model` and `sampling` import NumPyro, so the rest loads without the statistics extra.
"""
