"""Reads captions, remarks and comments. Each gives an input, changes nothing, or is an error."""
