"""Tools around the solver: checking answers, pictures, and export."""
