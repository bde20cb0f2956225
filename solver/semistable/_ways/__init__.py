"""The ways to answer a question about a part. Each adds to what is known, and knows no other."""
