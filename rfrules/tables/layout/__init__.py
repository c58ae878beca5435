"""Finds the tables on a grid, each with its headings, rows and notes."""
