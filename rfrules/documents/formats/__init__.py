"""A reader for each format. Each gives the same lines and tables."""
