"""What an extension is: the 0-1 program, its clauses, and the SAT solver that takes them."""
