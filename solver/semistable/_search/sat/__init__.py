"""The loops around the SAT solver. They know a formula and a source of cuts, but no graph."""
