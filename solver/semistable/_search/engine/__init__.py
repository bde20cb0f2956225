"""Answers questions on the integer graph: part by part, with kernels and CaDiCaL in turns."""
