"""A framework, or its 0-1 program, as a file for other tools."""
