"""Writes proofs. It follows the solver's reductions, and runs its searches with a record."""
