"""The reader: one page, served on loopback or written out whole as a file."""
