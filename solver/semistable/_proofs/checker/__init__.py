"""Judges answers by the definitions. It imports nothing of the presolve or the search."""
