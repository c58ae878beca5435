"""A report as a device: its rows, held against every other figure in it."""
