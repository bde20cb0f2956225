"""A weakly connected component: what it looks like, and what is known about it so far."""
