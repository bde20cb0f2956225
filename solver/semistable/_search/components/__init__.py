"""A weakly connected part: what it looks like, and what is known about it so far."""
