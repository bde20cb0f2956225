"""Answers for a framework that changes."""
