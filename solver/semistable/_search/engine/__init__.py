"""Answers questions about a whole graph, component by component."""
