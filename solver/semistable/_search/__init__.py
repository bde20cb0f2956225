"""How extensions are found: the presolve, the strategies, their schedule and the engine."""
