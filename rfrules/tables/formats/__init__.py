"""A file becomes a grid of text: one for CSV, or one for each sheet of a workbook."""
