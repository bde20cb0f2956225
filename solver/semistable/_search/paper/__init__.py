"""The published algorithm, as it stands in the paper."""
