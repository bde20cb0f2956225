"""What is built on answers: explanations, pictures, exports and batch runs."""
