"""Files made from a study's marts, for people who do not write SQL."""
