"""Lists and counts all extensions: range by range in a part, and multiplied out over parts."""
