"""Search published scholarship for each finding."""
