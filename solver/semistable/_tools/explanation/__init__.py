"""Why an argument is accepted or rejected."""
