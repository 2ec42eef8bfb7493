"""A study on disk: its settings, builds, reviews, exports and reader."""
