"""Lists and counts all extensions: range by range, and multiplied out over components."""
