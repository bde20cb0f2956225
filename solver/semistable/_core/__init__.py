"""What every layer shares: the framework, the errors, and the clock."""
