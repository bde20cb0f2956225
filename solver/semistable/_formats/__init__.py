"""Files to frameworks, and back."""
