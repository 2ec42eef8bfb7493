# This study's settings, where they differ from the defaults.
