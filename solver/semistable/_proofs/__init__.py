"""Whether an answer is right: the checker, the prover, and `verify`."""
