"""Pictures of a framework, as DOT or through Graphviz."""
