"""The three LLM tracks: what each asks, and how its replies become claims."""
