"""The loops around the SAT solver. They see a formula and its cuts, and never a graph."""
