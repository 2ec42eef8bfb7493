"""The contamination probe: do models read a passage, or recall what critics said of it?"""
