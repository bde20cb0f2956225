"""How large a file may be."""

MOST_ARGUMENTS = 50_000_000
MOST_ATTACKS = 500_000_000
LONGEST_NAME = 4096
# The most bytes in a format that is held whole, and what to tell whoever has more.
TEXTS = {
    "json": (1 << 28, "JSON: save it as i23"),
    "graphml": (1 << 28, "GraphML: save it as i23"),
    "csv": (1 << 25, "a table: save it as i23"),
    "dot": (1 << 19, "DOT: save it as GraphML or i23"),
}
