"""CaDiCaL behind one small interface, and maximisation on top of it."""
