"""The 0-1 program, and its way to clauses. Nothing here solves."""
