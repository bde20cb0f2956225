"""What can be settled without a SAT solver. docs/method.md says why each step is sound."""
