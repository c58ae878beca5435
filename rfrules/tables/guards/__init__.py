"""Looks over a table that was read, for signs that it means something else."""
